import { expect, it } from 'vitest';
import { SitePlane } from '../../../../src/core/site/plane.ts';
import { spreadElevationsDeg, zonesAlong } from '../../../../src/core/site/trackZones.ts';

const setting = { azimuthDeg: [356, 358, 2], elevationDeg: [9.8, 6, 4], wavelengthM: 0.190293673 };

it('puts a zone where a track crosses an elevation, through north too', () => {
  const [zone] = zonesAlong([setting], [5], 4.4);
  expect(zone.azimuthDeg).toBeCloseTo(0, 9);
  expect(zone.semiMajorM).toBeCloseTo(37.704, 3);
});

it('takes a track that ends just short, but none that stays well away', () => {
  const zones = zonesAlong([setting], [3, 10, 11], 4.4);
  expect(zones.map((zone) => [zone.elevationDeg, zone.azimuthDeg])).toEqual([[10, 356]]);
});

it('draws a track that repeats only once', () => {
  expect(zonesAlong(Array(30).fill(setting), [5, 8], 4.4)).toHaveLength(2);
});

it('spreads elevations over a mask, clear of the horizon', () => {
  expect(spreadElevationsDeg([5, 13])).toEqual([5, 8, 13]);
  expect(spreadElevationsDeg([0, 15])).toEqual([3, 7, 15]);
  expect(spreadElevationsDeg([0, 0.01])).toEqual([0.1]);
});

it('turns metres on the map into degrees and back, across the 180° meridian', () => {
  const plane = new SitePlane({ latitudeDeg: 60, longitudeDeg: 179.9995, heightM: 0 });
  const corner = plane.toLongitudeLatitude([55.8, -111.412]);
  expect(corner).toEqual([expect.closeTo(-179.9995, 7), expect.closeTo(59.999, 7)]);
  expect(plane.ringToPlane([corner])).toEqual([[expect.closeTo(55.8, 6), expect.closeTo(-111.412, 6)]]);
});
