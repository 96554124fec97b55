import { expect, it } from 'vitest';
import { agreement } from '../../../../src/core/compare/agreement.ts';

it('matches NumPy and SciPy over the common times', () => {
  const found = agreement([1, 2, NaN, 4, 3, 7, 90], [10.5, 11.5, 50, 14.5, 12, 16.5, NaN]);
  expect(found).toEqual({
    count: 5,
    rmsM: expect.closeTo(0.48989795, 7),
    standardDeviationM: expect.closeTo(0.54772256, 7),
    correlation: expect.closeTo(0.97532449, 7),
  });
});

it('claims no perfect fit from one or two points', () => {
  expect(agreement([1], [3])).toEqual({ count: 1, rmsM: NaN, standardDeviationM: NaN, correlation: NaN });
  expect(agreement([1, 2], [3, 5])).toMatchObject({ rmsM: 0.5, correlation: NaN });
});
