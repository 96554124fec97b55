import { expect, it } from 'vitest';
import { halveKnots, knotsOver, splineAt, splineSlopeAt } from '../../../../src/core/numeric/spline.ts';
import { expectAllClose } from '../../../support/closeTo.ts';

const spline = { knots: { start: 100, step: 10, size: 6 }, coefficients: Float64Array.of(1, 4, -2, 3, 7, 0) };
const TIMES = [100, 104, 110, 123.5, 130];

it.each([
  ['as it is', spline],
  ['on halved knots', halveKnots(spline)],
])('has the values and slopes of SciPy’s BSpline, %s', (_, curve) => {
  expectAllClose(
    TIMES.map((at) => splineAt(curve, at)),
    [2.5, 1.393333333, -0.166666667, 4.275625, 5.166666667],
    8,
  );
  expectAllClose(
    TIMES.map((at) => splineSlopeAt(curve, at)),
    [-0.15, -0.35, -0.05, 0.35375, -0.15],
    10,
  );
});

it('puts knots on whole steps, wherever the record starts, and covers its end', () => {
  expect(knotsOver(107, 129, 10)).toEqual(spline.knots);
  expect(knotsOver(100, 131, 10)).toEqual({ start: 100, step: 10, size: 7 });
});
