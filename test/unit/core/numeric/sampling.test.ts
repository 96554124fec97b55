import { expect, it } from 'vitest';
import { interpolate, unionOfTimes, usualStep } from '../../../../src/core/numeric/sampling.ts';
import { nearestIndex } from '../../../../src/core/numeric/search.ts';

const times = Float64Array.of(0, 10, 20, 100, 110);
const values = Float64Array.of(1, 3, 2, 8, 9);

it('interpolates between samples, but not in a gap or beyond the ends', () => {
  const at = [-1, 0, 2.5, 20, 21, 100, 110, 111].map((time) => interpolate(times, values, time, 10));
  expect(at).toEqual([NaN, 1, 1.5, 2, NaN, 8, 9, NaN]);
});

it('finds the nearest sample, the earlier of two, and none among none', () => {
  expect([-5, 5, 6, 61, 500].map((time) => nearestIndex(times, time))).toEqual([0, 0, 1, 3, 4]);
  expect(nearestIndex([], 1)).toBe(-1);
});

it('takes the usual step past a gap, and unites times without repeats', () => {
  expect(usualStep(times)).toBe(10);
  expect([...unionOfTimes([times, Float64Array.of(5, 100)])]).toEqual([0, 5, 10, 20, 100, 110]);
});
