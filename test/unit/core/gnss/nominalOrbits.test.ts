import { expect, it } from 'vitest';
import { toGeodetic, type Vector3 } from '../../../../src/core/gnss/geodesy.ts';
import { nominalOrbits } from '../../../../src/core/gnss/nominalOrbits.ts';
import { OrbitSet } from '../../../../src/core/gnss/orbits.ts';
import { apartM, MIDNIGHT_GPS_S, positionOf } from '../../../support/orbits.ts';

const SIDEREAL_DAY_S = 86164.1;
const orbits = new OrbitSet([nominalOrbits(MIDNIGHT_GPS_S, MIDNIGHT_GPS_S + 11 * 86400)]);
const at = (satellite: string, sinceS: number) => positionOf(orbits, satellite, MIDNIGHT_GPS_S + sinceS);

it.each([
  ['G07', 26_560, 1],
  ['R07', 25_510, 8],
  ['E07', 29_600, 10],
  ['C25', 27_906, 7],
])('puts %s %d km out and repeats its track after %d sidereal days', (satellite, radiusKm, days) => {
  expect(apartM(at(satellite, 0), [0, 0, 0]) / 1000 / radiusKm).toBeCloseTo(1, 1.7);
  expect(apartM(at(satellite, 0), at(satellite, days * SIDEREAL_DAY_S))).toBeLessThan(1000);
});

it('keeps a geostationary satellite over its longitude', () => {
  expect(toGeodetic(at('C01', 40_000) as Vector3).longitudeDeg).toBeCloseTo(140, 3);
});

it('covers even a short span, for the systems asked for', () => {
  const short = new OrbitSet([nominalOrbits(MIDNIGHT_GPS_S + 10, MIDNIGHT_GPS_S + 70, ['R'])]);
  expect(short.satellites).toHaveLength(24);
  expect(apartM(positionOf(short, 'R01', MIDNIGHT_GPS_S + 40), at('R01', 40))).toBeLessThan(0.1);
});
