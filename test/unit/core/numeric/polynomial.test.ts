import { it } from 'vitest';
import { polynomialTrend } from '../../../../src/core/numeric/polynomial.ts';
import { expectAllClose } from '../../../support/closeTo.ts';

const x = Float64Array.of(0, 1, 2.5, 3, 4.5, 6, 7);
const y = Float64Array.of(2, -1, 4, 3, 8, 1, 5);

it.each([
  [0, Array(7).fill(22 / 7)],
  [1, [1.43169399, 1.93078324, 2.67941712, 2.92896175, 3.67759563, 4.42622951, 4.92531876]],
  [2, [0.3061815, 1.79842262, 3.42305132, 3.80093209, 4.44358804, 4.34976442, 3.87806002]],
  [3, [0.84565509, 1.28718594, 2.96047825, 3.59786666, 5.08399356, 4.93369612, 3.29112439]],
])('matches NumPy’s polyfit of order %i, on a falling axis far from zero too', (order, trend) => {
  expectAllClose(polynomialTrend(x, y, order), trend, 7);
  expectAllClose(
    polynomialTrend(
      x.map((value) => 1.4e9 - 30 * value),
      y,
      order,
    ),
    trend,
    7,
  );
});

it.each([
  ['one point', [3], [7], [7]],
  ['two points', [1, 2], [5, 9], [5, 9]],
  ['one place', [4, 4, 4], [1, 2, 6], [3, 3, 3]],
  ['two places', [1, 1, 2, 2, 2], [0, 2, 4, 5, 6], [1, 1, 5, 5, 5]],
])('lowers the order for %s', (_, places, values, trend) => {
  expectAllClose(polynomialTrend(Float64Array.from(places), Float64Array.from(values), 3), trend, 9);
});
