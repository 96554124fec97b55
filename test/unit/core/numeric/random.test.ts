import { expect, it } from 'vitest';
import {
  fillSmoothNoise,
  normalAt,
  smoothNoiseAt,
  streamKey,
  uniformAt,
} from '../../../../src/core/numeric/random.ts';
import { correlation, mean, standardDeviation } from '../../../../src/core/numeric/statistics.ts';

const key = streamKey(1, 'one');
const series = (at: (index: number) => number) => Float64Array.from({ length: 40_000 }, (_, i) => at(i));

it.each([
  ['uniform', series((i) => uniformAt(key, i)), 0.5, Math.sqrt(1 / 12)],
  ['normal', series((i) => normalAt(key, i)), 0, 1],
  ['smooth', series((i) => smoothNoiseAt(key, 2.37 * i)), 0, 1],
])('gives %s numbers their mean and spread', (_, values, centre, sigma) => {
  expect(Math.abs(mean(values) - centre)).toBeLessThan(0.02 * sigma);
  expect(Math.abs(standardDeviation(values) / sigma - 1)).toBeLessThan(0.015);
});

it('leaves neighbours, names and seeds unrelated', () => {
  const first = series((i) => normalAt(key, i));
  const others = [key + 1, streamKey(2, 'one'), streamKey(1, 'two')].map((other) =>
    series((i) => normalAt(other, i)),
  );
  for (const other of [series((i) => normalAt(key, i + 1)), ...others]) {
    expect(Math.abs(correlation(first, other))).toBeLessThan(0.02);
  }
});

it('fills an array with the same smooth curve as it gives point by point', () => {
  const values = new Float32Array(50);
  fillSmoothNoise(values, key, 7.9, 0.3);
  values.forEach((value, i) => expect(value).toBeCloseTo(smoothNoiseAt(key, 7.9 + 0.3 * i), 5));
});
