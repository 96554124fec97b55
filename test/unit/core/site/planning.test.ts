import { describe, expect, it } from 'vitest';
import { nominalOrbits } from '../../../../src/core/gnss/nominalOrbits.ts';
import { fullestDay } from '../../../../src/core/site/orbitDay.ts';
import { arcsOfTrack, risesAndSets } from '../../../../src/core/site/plannedArcs.ts';
import { longestGapS, planSite, samplingFor } from '../../../../src/core/site/planning.ts';

const HOUR_S = 3600;
const DAY_S = 24 * HOUR_S;
const START_GPS_S = 16_000 * DAY_S;
const RULES = { maxGapS: 300, minSweepDeg: 5, minDurationS: 0 };
const MASK = { azimuthDeg: [[0, 360]], elevationDeg: [5, 15], polygons: [], polygonTest: 'specular' };
const gpsDays = (from, to) => nominalOrbits(START_GPS_S + from * DAY_S, START_GPS_S + to * DAY_S, ['G']);
const GPS_DAY = { startGpsS: START_GPS_S, orbits: [gpsDays(-1, 2)] };

function plan({ mask = {}, ...changes } = {}) {
  const position = { latitudeDeg: 57.4, longitudeDeg: 11.9, heightM: 40 };
  return planSite({
    position,
    heightM: 4.4,
    rules: RULES,
    day: GPS_DAY,
    ...changes,
    mask: { ...MASK, ...mask },
  });
}

describe('the arcs of a track', () => {
  const track = (inMask) => ({
    satellite: 'G01',
    wavelengthM: 0.2,
    startS: 600,
    stepS: 100,
    azimuthDeg: Float32Array.from(inMask, (_, i) => 100 + i),
    elevationDeg: Float32Array.from(inMask, (_, i) => 5 * i),
    inMask: Uint8Array.from(inMask),
  });

  it('counts 2hΔx/λ cycles, the shortest where the sine moves fastest', () => {
    const [arc] = arcsOfTrack(track([1, 1, 1, 1, 1, 1, 1]), 4, 300);
    expect(arc).toMatchObject({ startS: 600, endS: 1200, sweepDeg: 30, azimuthDeg: 103 });
    expect(arc.cycles).toBeCloseTo(20, 6);
    expect(arc.shortestCycleS).toBeCloseTo(28.684, 3);
  });

  it('bridges a short break and is cut by a long one', () => {
    const arcs = arcsOfTrack(track([1, 1, 0, 1, 0, 0, 1, 1]), 4, 300);
    expect(arcs.map(({ startS, endS }) => [startS, endS])).toEqual([
      [600, 900],
      [1200, 1300],
    ]);
  });

  it('is cut at the turn, the ceiling, the horizon and a missing orbit', () => {
    const elevationDeg = Float32Array.of(-1, 1, 5, 9, 6, 2, NaN, 10, 20, 40, 20, 10);
    expect(risesAndSets(elevationDeg, 30)).toEqual([
      [1, 3],
      [3, 5],
      [7, 8],
      [10, 11],
    ]);
  });
});

describe('a plan', () => {
  it('sees each GPS satellite rise and set twice a day from the pole', () => {
    const { arcs, coveredS } = plan({ position: { latitudeDeg: 90, longitudeDeg: 0, heightM: 0 } });
    // Orbits gain four minutes a day, so an arc or two more may fit.
    expect(arcs.length - 31 * 4).toBeOneOf([0, 1, 2]);
    expect(coveredS).toBe(DAY_S);
  });

  it('uses nominal orbits of five systems where none are given', () => {
    expect(plan({ day: null }).systems).toEqual(['G', 'R', 'E', 'C', 'J']);
  });

  it('loses the same arcs to land over the west as to a sector', () => {
    const rings = [
      [
        [11.8, 57.3],
        [11.9, 57.3],
        [11.9, 57.5],
        [11.8, 57.5],
      ],
    ];
    const { arcs } = plan({ mask: { polygons: [{ name: 'West', kind: 'land', rings }] } });
    expect(arcs).toEqual(plan({ mask: { azimuthDeg: [[0, 180]] } }).arcs);
    expect(arcs.length / plan().arcs.length).toBeCloseTo(0.5, 1);
  });

  it('applies the rules on length, and asks less sweep of a narrow mask', () => {
    expect(plan({ rules: { ...RULES, minDurationS: 4 * HOUR_S } }).arcs).toEqual([]);
    expect(plan({ mask: { elevationDeg: [5, 8] } }).arcs.length).toBeGreaterThan(100);
  });

  it('needs ten times the rate for ten times the height', () => {
    const [low, high] = [4, 40].map((heightM) => samplingFor(plan({ heightM }).arcs));
    expect(low.longestS / high.longestS).toBeCloseTo(10, 6);
    expect([low.advisedS, high.advisedS]).toEqual([30, 2]);
  });

  it('says how little of the day short orbits cover', () => {
    expect(plan({ day: fullestDay([gpsDays(0, 0.25)]) }).coveredS / HOUR_S).toBeCloseTo(6, 0);
  });
});

describe('the day to plan on', () => {
  it('is the first whole one, with only the files near it', () => {
    const files = [gpsDays(5, 5.5), gpsDays(1, 2), gpsDays(0.6, 0.99)];
    expect(fullestDay(files)).toEqual({ startGpsS: START_GPS_S + DAY_S, orbits: files.slice(1) });
    expect(fullestDay([])).toBeNull();
  });
});

it.each([
  [[], [0, 24]],
  [
    [
      [1, 9],
      [2, 3],
      [12, 23],
    ],
    [9, 12],
  ],
  [
    [
      [4, 5],
      [6, 21],
    ],
    [21, 28],
  ],
  [
    [
      [-1, 12],
      [11, 23.5],
    ],
    [0, 0],
  ],
])('the longest gap among the hours %j is %j', (spansH, expectedH) => {
  const arcs = spansH.map(([startH, endH]) => ({ startS: startH * HOUR_S, endS: endH * HOUR_S }));
  expect(longestGapS(arcs).map((timeS) => timeS / HOUR_S)).toEqual(expectedH);
});

it('advises four samples to the shortest cycle, at a rate that receivers offer', () => {
  expect(samplingFor([{ shortestCycleS: 200 }, { shortestCycleS: 59 }])).toEqual({
    longestS: 29.5,
    advisedS: 10,
  });
  expect(samplingFor([])).toEqual({ longestS: NaN, advisedS: NaN });
});
