import { DAY_S } from '../../../core/gnss/time.ts';
import type { Analysis, HeightSeries } from '../../../core/model/results.ts';
import type { Range } from '../../../core/model/settings.ts';
import { lowerBound } from '../../../core/numeric/search.ts';
import { runsOf } from '../../plot/runs.ts';

/** The longest step between two rows of the level that is no gap. */
export function levelGapS({ settings, level }: Analysis): number {
  return level.method[0] === 'arc' ? Math.min(settings.level.maxGapS, DAY_S) : 1.5 * settings.level.stepS;
}

/** Where the phase inversion was asked for and the spline had to stand in; each row covers its step. */
export function fallbackSpansUtcS(analysis: Analysis): Range[] {
  const { level, settings } = analysis;
  if (settings.level.method !== 'phase') return [];
  const halfStepS = settings.level.stepS / 2;
  return runsOf(level.timeUtcS, levelGapS(analysis), (row) => level.method[row] === 'spline').map(
    ([first, last]) => [level.timeUtcS[first] - halfStepS, level.timeUtcS[last] + halfStepS],
  );
}

/** The height between two rows; NaN outside the series and inside a gap. */
export function heightAtM({ timeUtcS, heightM }: HeightSeries, atUtcS: number, gapS: number): number {
  const after = lowerBound(timeUtcS, atUtcS);
  if (timeUtcS[after] === atUtcS) return heightM[after];
  const stepS = timeUtcS[after] - timeUtcS[after - 1];
  if (!(stepS <= gapS)) return NaN;
  return heightM[after] + ((heightM[after - 1] - heightM[after]) * (timeUtcS[after] - atUtcS)) / stepS;
}

/** The heights of one result's level at the times of another's. */
export function heightsAtRowsM(source: Analysis, timeUtcS: Float64Array): Float64Array {
  const gapS = levelGapS(source);
  return timeUtcS.map((atUtcS) => heightAtM(source.level, atUtcS, gapS));
}
