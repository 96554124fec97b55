import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { KEPLER, KEPLER_LENGTH } from '../../../../src/core/gnss/keplerOrbit.ts';
import type { PreciseOrbit } from '../../../../src/core/gnss/orbitData.ts';
import { OrbitSet } from '../../../../src/core/gnss/orbits.ts';
import { apartM, circleM, MIDNIGHT_GPS_S, positionOf, tabulated } from '../../../support/orbits.ts';

const setOf = (...pieces: PreciseOrbit[]) =>
  new OrbitSet(pieces.map((one) => ({ precise: [one], broadcast: [] })));
const at = (orbits: OrbitSet, hours: number) => positionOf(orbits, 'G01', MIDNIGHT_GPS_S + 3600 * hours);
const errorM = (orbits: OrbitSet, hours: number) => apartM(at(orbits, hours), circleM(3600 * hours));

describe('precise orbits', () => {
  it('interpolates to a few centimetres right up to the ends', () => {
    const orbits = setOf(tabulated(0, 23.75));
    for (let hours = 0; hours <= 23.75; hours += 0.0625) expect(errorM(orbits, hours)).toBeLessThan(0.05);
  });

  it('carries a file that ends at 23:45 on to midnight, and no further', () => {
    const orbits = setOf(tabulated(0, 23.75));
    expect(errorM(orbits, 24)).toBeLessThan(5);
    expect(errorM(orbits, -0.25)).toBeLessThan(5);
    expect([at(orbits, 24.001), at(orbits, -0.251)]).toEqual([null, null]);
  });

  it('joins consecutive days as if they were one file', () => {
    const [joined, whole] = [setOf(tabulated(24, 48), tabulated(0, 23.75)), setOf(tabulated(0, 48))];
    for (const hours of [23.1, 23.9, 24.1]) expect(at(joined, hours)).toEqual(at(whole, hours));
  });

  it('chooses among the files of other days by time', () => {
    const orbits = setOf(tabulated(-48, -24), tabulated(48, 72));
    expect(at(orbits, 12)).toBeNull();
    expect(errorM(orbits, 50.1)).toBeLessThan(0.05);
  });

  it('never interpolates across a gap inside a file', () => {
    const { timeGpsS, positionM } = tabulated(0, 24);
    const kept = (epoch: number) => epoch <= 40 || epoch >= 48;
    const orbits = setOf({
      satellite: 'G01',
      timeGpsS: timeGpsS.filter((_, i) => kept(i)),
      positionM: positionM.filter((_, i) => kept(Math.floor(i / 3))),
    });
    expect([10.3, 11, 11.7].map((hours) => at(orbits, hours))).toEqual([null, null, null]);
    for (const hours of [9.9, 10.2, 11.8, 12.1]) expect(errorM(orbits, hours)).toBeLessThan(5);
  });

  it('prefers the finer rate, and at one rate the later file', () => {
    const orbits = setOf(
      tabulated(0, 48),
      tabulated(24, 48, { shiftM: 3 }),
      tabulated(6, 12, { stepS: 300, shiftM: 7 }),
    );
    expect([3.1, 9.1, 18.1, 30.1].map((hours) => Math.round(errorM(orbits, hours)))).toEqual([0, 7, 0, 3]);
  });

  it('gives the same whatever the order of the files', () => {
    const pieces = [
      tabulated(0, 24),
      tabulated(0, 24, { shiftM: 1 }),
      tabulated(0, 12, { shiftM: 2 }),
      tabulated(20, 44, { shiftM: 3 }),
      tabulated(30, 50, { stepS: 300, shiftM: 4 }),
    ];
    const orders = fc.shuffledSubarray(pieces, { minLength: pieces.length });
    const sameAt = fc.property(orders, fc.integer({ min: 0, max: 5000 }), (order, hundredths) => {
      expect(at(setOf(...order), hundredths / 100)).toEqual(at(setOf(...pieces), hundredths / 100));
    });
    fc.assert(sameAt, { seed: 1 });
  });

  it('has no orbit from too few epochs, for an unknown satellite, or at no time', () => {
    expect(at(setOf(tabulated(0, 0.5)), 0.3)).toBeNull();
    expect(positionOf(setOf(tabulated(0, 24)), 'G02', MIDNIGHT_GPS_S)).toBeNull();
    expect(at(setOf(tabulated(0, 24)), NaN)).toBeNull();
  });
});

it('uses broadcast orbits where SP3 lacks a satellite or a time, for four hours either way', () => {
  const parameters = new Float64Array(KEPLER_LENGTH);
  parameters[KEPLER.rootSemiMajor] = 5000;
  const referenceGpsS = Float64Array.of(MIDNIGHT_GPS_S + 12 * 3600);
  const broadcast = ['G01', 'E05'].map((satellite) => ({ satellite, referenceGpsS, parameters }));
  const orbits = new OrbitSet([{ precise: [tabulated(0, 12)], broadcast }]);
  expect(orbits.satellites).toEqual(['G01', 'E05']);
  expect(errorM(orbits, 11.9)).toBeLessThan(0.05);
  expect(apartM(at(orbits, 16), [0, 0, 0])).toBeCloseTo(5000 ** 2, 3);
  expect(at(orbits, 16.01)).toBeNull();
  expect(apartM(positionOf(orbits, 'E05', referenceGpsS[0]), [0, 0, 0])).toBeCloseTo(5000 ** 2, 3);
});
