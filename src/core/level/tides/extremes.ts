import type { Extreme, WaterSeries } from '../../model/tides.ts';
import { factorCholesky, solveCholesky } from '../../numeric/cholesky.ts';
import { interpolate, neighbours, usualStep } from '../../numeric/sampling.ts';
import { lowerBound } from '../../numeric/search.ts';
import { robustSigma } from '../../numeric/statistics.ts';
import { spanS } from './series.ts';

const GRID_S = 360;
/** Long enough to calm seiches and noise, short enough to keep the shape of a tide. */
const MIN_HALF_WINDOW_S = 5400;
const MIN_WINDOW_SAMPLES = 5;
/** The water must turn back by this much, and by three times the noise, for a turn to count. */
const MIN_TURN_M = 0.03;

/** A parabola through the nearby samples with tricube weights; NaN where they are too few. */
function smoothedAt({ timeUtcS, levelM }: WaterSeries, atUtcS: number, halfWindowS: number): number {
  const [from, to] = [lowerBound(timeUtcS, atUtcS - halfWindowS), lowerBound(timeUtcS, atUtcS + halfWindowS)];
  if (to - from < MIN_WINDOW_SAMPLES) return NaN;
  const [moments, rightSide] = [new Float64Array(5), new Float64Array(3)];
  for (let i = from; i < to; i++) {
    const x = (timeUtcS[i] - atUtcS) / halfWindowS;
    let term = (1 - Math.abs(x * x * x)) ** 3;
    for (let power = 0; power < 5; power++, term *= x) {
      moments[power] += term;
      if (power < 3) rightSide[power] += term * levelM[i];
    }
  }
  const matrix = new Float64Array(9).map((_, k) => moments[Math.floor(k / 3) + (k % 3)]);
  return factorCholesky(matrix, 3) ? solveCholesky(matrix, rightSide)[0] : NaN;
}

/** On an even grid, with NaN in the gaps. */
function smooth(series: WaterSeries, maxGapS: number): WaterSeries {
  const halfWindowS = Math.max(MIN_HALF_WINDOW_S, 3.5 * usualStep(series.timeUtcS));
  const timeUtcS = new Float64Array(Math.floor(spanS(series) / GRID_S) + 1).map(
    (_, i) => series.timeUtcS[0] + i * GRID_S,
  );
  const levelM = timeUtcS.map((time) =>
    neighbours(series.timeUtcS, time, maxGapS) ? smoothedAt(series, time, halfWindowS) : NaN,
  );
  return { timeUtcS, levelM };
}

/** The indices of the peaks of sign × level that stand `turnM` above the water on both sides, with no gap between. */
function peakIndices(levelM: Float64Array, sign: 1 | -1, turnM: number): number[] {
  const peaks: number[] = [];
  let [lowest, top] = [Infinity, -1];
  for (let i = 0; i < levelM.length; i++) {
    const value = sign * levelM[i];
    if (Number.isNaN(value)) [lowest, top] = [Infinity, -1];
    else if (top < 0) {
      lowest = Math.min(lowest, value);
      if (value - lowest >= turnM) top = i;
    } else if (value > sign * levelM[top]) top = i;
    else if (sign * levelM[top] - value >= turnM) {
      peaks.push(top);
      [lowest, top] = [value, -1];
    }
  }
  return peaks;
}

/** The vertex of the parabola through a peak and its two neighbours. */
function vertex({ timeUtcS, levelM }: WaterSeries, index: number, kind: Extreme['kind']): Extreme {
  const [before, at, after] = levelM.subarray(index - 1, index + 2);
  const steps = (before - after) / (2 * (before - 2 * at + after));
  return { kind, timeUtcS: timeUtcS[index] + steps * GRID_S, levelM: at - ((before - after) * steps) / 4 };
}

/** The high and low waters that were seen to turn, in time order. */
export function findExtremes(series: WaterSeries, maxGapS: number): Extreme[] {
  const smoothed = smooth(series, maxGapS);
  const noiseM = series.timeUtcS
    .map((time, i) => series.levelM[i] - interpolate(smoothed.timeUtcS, smoothed.levelM, time, GRID_S + 1))
    .filter((value) => !Number.isNaN(value));
  const turnM = Math.max(MIN_TURN_M, 3 * robustSigma(noiseM));
  return [
    ...peakIndices(smoothed.levelM, 1, turnM).map((index) => vertex(smoothed, index, 'high')),
    ...peakIndices(smoothed.levelM, -1, turnM).map((index) => vertex(smoothed, index, 'low')),
  ].sort((first, second) => first.timeUtcS - second.timeUtcS);
}
