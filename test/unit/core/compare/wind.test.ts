import { expect, it } from 'vitest';
import { mergeWinds, windOver } from '../../../../src/core/compare/wind.ts';

const wind = (...rows: [number, number, number][]) => {
  const [timeUtcS, speedMPerS, directionDeg] = [0, 1, 2].map((k) => Float64Array.from(rows, (row) => row[k]));
  return { kind: 'wind' as const, timeUtcS, speedMPerS, directionDeg };
};

it('gives the mean speed and the vector-mean direction through north, over several files', () => {
  const record = mergeWinds([
    wind([1200, 4, 10], [1800, 30, 180]),
    wind([-600, 30, 180], [0, 2, 350], [600, 6, 30]),
  ]);
  expect(windOver(record, 0, 1200)).toEqual({ speedMPerS: 4, directionDeg: expect.closeTo(16.773988, 5) });
});

it('interpolates to the middle of an arc that is shorter than the step', () => {
  const record = mergeWinds([wind([0, 4, 270], [10800, 10, 270])]);
  expect(windOver(record, 3000, 4200)).toEqual({ speedMPerS: 6, directionDeg: expect.closeTo(270, 9) });
});

it('has no wind in a gap or beyond the record, unless the arc holds a sample', () => {
  const record = mergeWinds([wind([0, 4, 90], [600, 4, 90], [1200, 5, 90], [20000, 9, 90])]);
  const speeds = [9000, 30000, 1100].map((start) => windOver(record, start, start + 1000).speedMPerS);
  expect(speeds).toEqual([NaN, NaN, 5]);
});

it('has a speed but no direction where none is given, or where the winds cancel', () => {
  for (const rows of [wind([0, 3, NaN], [60, 3, NaN]), wind([0, 3, 90], [60, 3, 270])]) {
    expect(windOver(mergeWinds([rows]), 0, 60)).toEqual({ speedMPerS: 3, directionDeg: NaN });
  }
});
