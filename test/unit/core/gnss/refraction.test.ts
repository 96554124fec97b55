import { expect, it } from 'vitest';
import { refractionDeg, standardAtmosphere } from '../../../../src/core/gnss/refraction.ts';

it.each([
  [5, 1015, 6, 0.16787834],
  [0, 1013.25, 15, 0.56638821],
  [13, 900, -20, 0.06960294],
  [30, 1030, 35, 0.02681771],
])(
  'raises %d° at %d hPa and %d °C by Bennett’s %d°',
  (elevationDeg, pressureHpa, temperatureC, expectedDeg) => {
    expect(refractionDeg(elevationDeg, { pressureHpa, temperatureC })).toBeCloseTo(expectedDeg, 7);
  },
);

it('stays small at −4.4°, where the formula has a pole', () => {
  expect(refractionDeg(-4.4, standardAtmosphere(0))).toBeCloseTo(0.82, 1);
});

it.each([
  [0, 1013.25, 15],
  [1000, 898.75, 8.5],
  [4000, 616.4, -11],
])('has the tabulated standard atmosphere at %d m', (heightM, pressureHpa, temperatureC) => {
  expect(standardAtmosphere(heightM)).toEqual({
    pressureHpa: expect.closeTo(pressureHpa, 1),
    temperatureC: expect.closeTo(temperatureC, 9),
  });
});
