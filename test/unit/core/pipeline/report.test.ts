import { describe, expect, it } from 'vitest';
import type { Settings } from '../../../../src/core/model/settings.ts';
import { mean } from '../../../../src/core/numeric/statistics.ts';
import {
  arcAt,
  fileOf,
  gaugeOf,
  HOUR_S,
  mixedTide,
  reportOn,
  START_UTC_S,
  timesOf,
} from '../../../support/waterRecords.ts';

const gauge = fileOf(
  'gauge.csv',
  gaugeOf(timesOf(-240, 240), (time) => mixedTide(time) + 2),
);
const site = { position: { latitudeDeg: 57, longitudeDeg: 12, heightM: 41 }, geoid: () => 36.5 };
const hour = (hours: number) => START_UTC_S + hours * HOUR_S;
const arcAtHour = (hours: number, errorM: number, fields = {}) =>
  arcAt(hour(hours), 5 - mixedTide(hour(hours)) - errorM, fields);

describe('datums', () => {
  const zeroOf = (datum: Partial<Settings['datum']>) =>
    reportOn({ ...site, files: [gauge], settings: { datum } }).level.levelM[0] - mixedTide(START_UTC_S);

  it.each<[Partial<Settings['datum']>, number]>([
    [{ kind: 'gauge', antennaOffsetM: 0.1 }, 2],
    [{ kind: 'local', antennaHeightM: 7.25, antennaOffsetM: 0.1 }, 7.25 + 0.1 - 5],
    [{ kind: 'ellipsoid', antennaOffsetM: 0.1 }, 41 + 0.1 - 5],
    [{ kind: 'geoid' }, 41 - 36.5 - 5],
    // Four Julian years of 10 mm.
    [{ kind: 'ellipsoid', landMotionMmPerYear: 10, referenceDate: '2020-03-01' }, 41 + 0.04 - 5],
    [{ kind: 'ellipsoid', landMotionMmPerYear: 10 }, 41 - 5],
    [{ kind: 'gauge', landMotionMmPerYear: 10, referenceDate: '2020-03-01' }, 2],
  ])('%j puts the water’s zero at %f m', (datum, zeroM) => {
    expect(zeroOf(datum)).toBeCloseTo(zeroM, 9);
  });

  it('takes land uplift out of a level about its mean, and still agrees with a gauge on that land', () => {
    const timeUtcS = timesOf(0, 24 * 365.25, HOUR_S);
    const water = (time: number) => (-0.01 * (time - START_UTC_S)) / (365.25 * 24 * HOUR_S);
    const files = [fileOf('gauge.csv', gaugeOf(timeUtcS, water))];
    const { level, datum, comparison } = reportOn({
      timeUtcS,
      water,
      files,
      settings: { datum: { landMotionMmPerYear: 10 } },
    });
    expect(Math.max(...level.levelM.map(Math.abs))).toBeLessThan(1e-9);
    expect(comparison!.level.rmsM).toBeLessThan(1e-9);
    expect(datum.label).toBe('above its mean, land motion removed');
  });

  it.each(['mean', 'local', 'ellipsoid', 'geoid'] as const)(
    'the gauge changes no level on the %s datum',
    (kind) => {
      const scene = { ...site, settings: { datum: { kind, antennaHeightM: 7 } } };
      const { level, datum } = reportOn({ ...scene, files: [gauge] });
      expect(level).toEqual(reportOn(scene).level);
      expect(datum.kind).toBe(kind);
      expect(datum.note.includes('phase centre')).toBe(kind !== 'mean');
    },
  );

  it.each([
    ['gauge', null, /needs a gauge/],
    ['local', null, /needs the antenna’s height/],
    ['ellipsoid', null, /needs the station’s position/],
    ['geoid', site.position, /needs the EGM96 grid/],
  ] as const)('falls back from %s to the mean, with a warning', (kind, position, cause) => {
    const { datum, level, problems } = reportOn({ position, settings: { datum: { kind } } });
    expect(datum.kind).toBe('mean');
    expect(mean(level.levelM)).toBeCloseTo(0, 12);
    expect(problems).toMatchObject([{ severity: 'warning', cause: expect.stringMatching(cause) }]);
  });
});

describe('arcs', () => {
  const someArcs = () => [
    arcAtHour(1, 0.13),
    arcAtHour(2, 0.07),
    arcAtHour(3, 1, { accepted: false }),
    arcAtHour(4, 9, { satellite: 'R01', correctedHeightM: 5 - mixedTide(hour(4)) - 0.1 }),
  ];

  it('compares corrected heights, centred on the accepted arcs, by system and signal', () => {
    const { arcs, comparison } = reportOn({
      arcs: someArcs(),
      files: [gauge],
      settings: { datum: { kind: 'gauge' } },
    });
    expect(arcs.map((arc) => arc.gaugeDifferenceM)).toEqual(
      [0.03, -0.03, 0.9, 0].map((m) => expect.closeTo(m, 9)),
    );
    expect(arcs[0].gaugeM).toBeCloseTo(mixedTide(hour(1)) + 2, 9);
    expect(comparison).toMatchObject({
      arcs: { count: 3, rmsM: expect.closeTo(Math.sqrt(0.0018 / 3), 9) },
      bySystem: { G: { count: 2, rmsM: expect.closeTo(0.03, 9) }, R: { count: 1 } },
      bySignal: { G1: { count: 2 }, R1: { count: 1 } },
    });
  });

  it('hands on only the part of a long gauge record that lies beside the data', () => {
    const { comparison, level } = reportOn({ files: [gauge] });
    expect(comparison!.gauge.timeUtcS).toEqual(timesOf(-0.1, 48));
    expect(comparison!.gauge.levelM[1]).toBeCloseTo(level.levelM[0], 9);
  });

  it('takes the datum from the accepted arcs while there is no level', () => {
    const { arcs, comparison } = reportOn({ arcs: someArcs(), files: [gauge], timeUtcS: new Float64Array() });
    expect(mean(arcs.filter((arc) => arc.accepted).map((arc) => arc.levelM))).toBeCloseTo(0, 12);
    expect(comparison).toMatchObject({ level: { count: 0 }, arcs: { count: 3 } });
  });

  it('gives a finite datum and no warning when there is nothing to report', () => {
    const { datum, comparison, problems } = reportOn({
      files: [gauge],
      timeUtcS: new Float64Array(),
      settings: { datum: { kind: 'gauge' } },
    });
    expect([datum.antennaM, comparison, problems]).toEqual([0, null, []]);
  });

  it('gives each arc its wind, and warns of a wind file for other days', () => {
    const windFile = (timeUtcS: Float64Array) =>
      fileOf('wind.csv', {
        kind: 'wind',
        timeUtcS,
        speedMPerS: timeUtcS.map(() => 7),
        directionDeg: timeUtcS.map(() => 200),
      });
    const { arcs, problems } = reportOn({ arcs: someArcs(), files: [windFile(timesOf(0, 5))] });
    expect([arcs[2].windSpeedMPerS, arcs[2].windDirectionDeg, problems]).toEqual([
      7,
      expect.closeTo(200, 9),
      [],
    ]);
    expect(reportOn({ arcs: someArcs(), files: [windFile(timesOf(90, 95))] }).problems).toMatchObject([
      { file: 'wind.csv', cause: expect.stringContaining('does not overlap') },
    ]);
  });
});
