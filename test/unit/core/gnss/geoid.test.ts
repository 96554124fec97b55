import { expect, it } from 'vitest';
import { loadGeoid } from '../../../../src/core/gnss/geoid.ts';

const geoid = await loadGeoid();

// The NGA's test points for its EGM96 grid. It interpolates with splines, so a few centimetres differ.
it.each([
  [38.628155, -90.220845, -31.628],
  [-14.621217, -54.978886, -2.969],
  [46.874319, 102.448729, -43.575],
  [-23.617446, 133.874712, 15.871],
  [38.625473, -0.0005, 50.066],
  [-0.466744, 0.0023, 17.329],
])('gives the undulation at %f, %f', (latitudeDeg, longitudeDeg, undulationM) => {
  expect(Math.abs(geoid(latitudeDeg, longitudeDeg) - undulationM)).toBeLessThan(0.06);
});

it('is continuous at the edges of its grid', () => {
  for (const longitudeDeg of [180, -180, 179.9999, -179.9999]) {
    expect(geoid(-17, longitudeDeg)).toBeCloseTo(geoid(-17, 179.999), 1);
  }
  expect(geoid(51, 0)).toBeCloseTo(geoid(51, -1e-9), 2);
  expect(geoid(51, 359)).toBeCloseTo(geoid(51, -1), 6);
  expect(geoid(90, 10)).toBeCloseTo(13.61, 1);
  expect(geoid(-90, 10)).toBeCloseTo(-29.53, 1);
});
