import { expect, it } from 'vitest';
import { compareSystems } from '../../../../src/core/compare/systems.ts';
import {
  arcAt,
  fileOf,
  gaugeOf,
  HOUR_S,
  reportOn,
  START_UTC_S,
  timesOf,
} from '../../../support/waterRecords.ts';

// The series of agreement.test.ts: GPS follows the first and the gauge, GLONASS the second, five minutes later.
const GPS_M = [1, 2, 4, 3, 7];
const GLONASS_M = [10.5, 11.5, 14.5, 12, 16.5];
const at = (i: number) => START_UTC_S + 2 * i * HOUR_S;
const water = (time: number) => GPS_M[Math.round((time - START_UTC_S) / 2 / HOUR_S)];
const arcs = () => [
  ...GPS_M.flatMap((levelM, i) => [
    arcAt(at(i), 20 - levelM),
    arcAt(at(i) + 300, 20 - GLONASS_M[i], { satellite: 'R07' }),
  ]),
  arcAt(at(4) + 400, 1, { satellite: 'E01', accepted: false }),
];
const timeUtcS = timesOf(0, 8.5, 300);

it('compares each system and the combined level with the gauge, and systems at their nearest times', () => {
  const files = [fileOf('gauge.csv', gaugeOf(timeUtcS, water))];
  const { names, series, correlations, pairs } = compareSystems(
    reportOn({ arcs: arcs(), files, water, timeUtcS }),
  );
  expect(names).toEqual(['GPS', 'GLONASS', 'Combined', 'Gauge']);
  expect([...series[1].differenceM]).toEqual(
    [-0.1, -0.1, 0.9, -0.6, -0.1].map((value) => expect.closeTo(value, 9)),
  );
  expect(series.map(({ agreement }) => agreement.rmsM)).toEqual(
    [0, 0.48989795, 0].map((rms) => expect.closeTo(rms, 7)),
  );
  expect(correlations[1]).toEqual([0.97532449, 1, 0.97532449, 0.97532449].map((r) => expect.closeTo(r, 7)));
  expect(pairs).toHaveLength(6);
  expect(pairs[0].arcIds).toEqual(series[0].arcIds);
});

it('compares the systems with each other when there is no gauge', () => {
  const { names, series, correlations } = compareSystems(reportOn({ arcs: arcs(), water, timeUtcS }));
  expect(names).toEqual(['GPS', 'GLONASS', 'Combined']);
  expect(series[0].agreement.count).toBe(0);
  expect(correlations[0][1]).toBeCloseTo(0.97532449, 7);
});
