import { expect } from 'vitest';

export function expectAllClose(actual: ArrayLike<number>, expected: ArrayLike<number>, digits: number) {
  expect(Array.from(actual)).toEqual(Array.from(expected, (value) => expect.closeTo(value, digits)));
}
