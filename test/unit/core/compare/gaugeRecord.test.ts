import { describe, expect, it } from 'vitest';
import { gaugeAt } from '../../../../src/core/compare/gaugeMatching.ts';
import { mergeGauges, type GaugeRecord } from '../../../../src/core/compare/gaugeRecord.ts';
import { cacheByContents } from '../../../../src/core/compare/records.ts';
import { gaugeOf, HOUR_S, mixedTide, START_UTC_S, timesOf } from '../../../support/waterRecords.ts';

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 7));
const raised = (offsetM: number) => (time: number) => mixedTide(time) + offsetM;
const largestErrorM = ({ timeUtcS, levelM }: GaugeRecord, offsetM: number) =>
  Math.max(...levelM.map((value, i) => Math.abs(value - raised(offsetM)(timeUtcS[i]))));

const THREE_SENSORS = gaugeOf(
  [0, 600, 1200, 1800],
  [1.001, 1.11, 1.19, 1.3],
  [2.02, 2.1, 2.24, 2.32],
  [0.48, 0.63, 0.7, 0.78],
);

describe('several sensors', () => {
  // Expected values from NumPy and scipy.stats.t.
  it('gives their centred mean on the mean of their datums, S and the 90 % interval', () => {
    const { levelM, spreadM, intervalM } = mergeGauges([THREE_SENSORS]);
    expect([...levelM]).toEqual(near([1.167, 1.28, 1.37666667, 1.46666667]));
    expect([...spreadM]).toEqual(near([0.01032695, 0.02632766, 0.01518703, 0.01003224]));
    expect([...intervalM]).toEqual(near([0.01740973, 0.04438461, 0.02560312, 0.0169129]));
  });

  it('weights the nearest samples by 1/S², wherever between them the height falls', () => {
    for (const time of [100, 500]) {
      const { levelM, sigmaM } = gaugeAt(mergeGauges([THREE_SENSORS]), time, 'weighted');
      expect([levelM, sigmaM]).toEqual(near([1.18206765, 0.00961382]));
    }
  });

  it.each([
    [0.01, [1.01, 1.24]],
    [0.001, [1.013, 1.24]],
  ])('floors S at a resolution of %f m', (resolutionM, readings) => {
    const twin = readings.map((value) => value + 1);
    expect([...mergeGauges([gaugeOf([0, 60], readings, twin)]).spreadM]).toEqual([resolutionM, resolutionM]);
  });

  it('leaves no step, and no interval, where a sensor drops out at high water', () => {
    const patchy = (time: number) => (mixedTide(time) > 0.5 ? NaN : raised(3)(time));
    const record = mergeGauges([gaugeOf(timesOf(0, 24), patchy, raised(1))]);
    expect(largestErrorM(record, 2)).toBeLessThan(1e-9);
    expect(record.intervalM[0]).toBeNaN();
    expect(gaugeAt(record, START_UTC_S + 60, 'weighted').sigmaM).toBeGreaterThan(0);
  });
});

describe('several files', () => {
  it.each([
    ['follow each other', 5.1],
    ['share a sample', 5],
    ['repeat an hour', 4],
  ])('joins files that %s into one sensor on its own datum', (_, secondFromH) => {
    const record = mergeGauges([
      gaugeOf(timesOf(secondFromH, 9), raised(7)),
      gaugeOf(timesOf(0, 5), raised(7)),
    ]);
    expect(record.timeUtcS).toEqual(timesOf(0, 9));
    expect(largestErrorM(record, 7)).toBeLessThan(1e-9);
    expect(record.intervalM.every(Number.isNaN)).toBe(true);
  });

  it('follows each of two sensors through files of one sensor each', () => {
    const files = [timesOf(0, 5), timesOf(5.1, 9)].flatMap((times) => [
      gaugeOf(times, raised(3)),
      gaugeOf(times, raised(1)),
    ]);
    expect(largestErrorM(mergeGauges([files[3], files[0], files[2], files[1]]), 2)).toBeLessThan(1e-9);
  });

  it('takes overlapping files on different clocks as two sensors', () => {
    const record = mergeGauges([
      gaugeOf(timesOf(0, 24), raised(1)),
      gaugeOf(timesOf(6.01, 30, 600), raised(3)),
    ]);
    expect(largestErrorM(record, 2)).toBeLessThan(0.002);
    expect(record.intervalM.filter(Number.isFinite).length).toBeGreaterThan(250);
  });

  it('merges again only when the files change', () => {
    const merge = cacheByContents(mergeGauges);
    const record = merge([THREE_SENSORS]);
    expect(merge([THREE_SENSORS])).toBe(record);
    expect(merge([THREE_SENSORS, gaugeOf([9000], [1])]).timeUtcS).toHaveLength(5);
  });
});

describe('one sensor', () => {
  const levelAt = (timesS: number[], time: number, matching: 'interpolate' | 'weighted' = 'interpolate') =>
    gaugeAt(mergeGauges([gaugeOf(timesS, (at) => at / 1000)]), time, matching);

  it('interpolates, or weights equally, and has no sigma', () => {
    expect(levelAt([0, 400], 100)).toEqual({ levelM: 0.1, sigmaM: NaN });
    expect(levelAt([0, 400], 100, 'weighted')).toEqual({ levelM: 0.2, sigmaM: NaN });
    expect(levelAt([0, 400], 400, 'weighted').levelM).toBe(0.4);
  });

  it.each(['interpolate', 'weighted'] as const)(
    'with %s, crosses no gap over an hour or two steps',
    (matching) => {
      const crosses = (stepS: number, gapS: number) =>
        Number.isFinite(levelAt([-2 * stepS, -stepS, 0, gapS], 10, matching).levelM);
      expect([crosses(60, HOUR_S), crosses(60, HOUR_S + 60)]).toEqual([true, false]);
      expect([crosses(HOUR_S, 2 * HOUR_S), crosses(HOUR_S, 3 * HOUR_S)]).toEqual([true, false]);
      expect([levelAt([0, 400], -1, matching).levelM, levelAt([0, 400], 401, matching).levelM]).toEqual([
        NaN,
        NaN,
      ]);
    },
  );
});
