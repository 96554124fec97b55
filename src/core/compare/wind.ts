import { RAD_PER_DEG, wrapDeg } from '../gnss/geodesy.ts';
import type { Wind } from '../model/files.ts';
import { interpolate, unionOfTimes } from '../numeric/sampling.ts';
import { lowerBound } from '../numeric/search.ts';
import { longestBridgeS } from './records.ts';

/** With running sums, so that a mean over any span costs the same. */
interface Component {
  values: Float64Array;
  sums: Float64Array;
}

export interface WindRecord {
  timeUtcS: Float64Array;
  /** Speed, then the east and north parts of a vector that points to where the wind comes from. */
  components: Component[];
  maxGapS: number;
}

/** A mean vector shorter than this is rounding noise and has no direction. */
const CALM_M_PER_S = 1e-6;

function withSums(values: Float64Array): Component {
  const sums = new Float64Array(values.length + 1);
  values.forEach((value, i) => (sums[i + 1] = sums[i] + value));
  return { values, sums };
}

/** Files that give the same time are averaged there. */
export function mergeWinds(winds: Wind[]): WindRecord {
  const measured = winds.map((wind) => wind.timeUtcS.filter((_, i) => !Number.isNaN(wind.speedMPerS[i])));
  const timeUtcS = unionOfTimes(measured);
  const [counts, speed, east, north] = [0, 1, 2, 3].map(() => new Float64Array(timeUtcS.length));
  for (const wind of winds) {
    wind.speedMPerS.forEach((speedMPerS, i) => {
      if (Number.isNaN(speedMPerS)) return;
      const row = lowerBound(timeUtcS, wind.timeUtcS[i]);
      counts[row]++;
      speed[row] += speedMPerS;
      east[row] += speedMPerS * Math.sin(wind.directionDeg[i] * RAD_PER_DEG) || 0;
      north[row] += speedMPerS * Math.cos(wind.directionDeg[i] * RAD_PER_DEG) || 0;
    });
  }
  const components = [speed, east, north].map((totals) =>
    withSums(totals.map((total, i) => total / counts[i])),
  );
  return { timeUtcS, components, maxGapS: longestBridgeS(timeUtcS) };
}

/** The mean of the samples in a span or, where it holds fewer than two, the wind at its middle. */
export function windOver(
  { timeUtcS, components, maxGapS }: WindRecord,
  startUtcS: number,
  endUtcS: number,
): { speedMPerS: number; directionDeg: number } {
  const from = lowerBound(timeUtcS, startUtcS);
  let to = lowerBound(timeUtcS, endUtcS);
  if (timeUtcS[to] === endUtcS) to++;
  const [speedMPerS, east, north] = components.map(({ values, sums }) => {
    const middle = to - from < 2 ? interpolate(timeUtcS, values, (startUtcS + endUtcS) / 2, maxGapS) : NaN;
    return Number.isNaN(middle) ? (sums[to] - sums[from]) / (to - from) : middle;
  });
  const hasDirection = Math.hypot(east, north) > CALM_M_PER_S;
  return { speedMPerS, directionDeg: hasDirection ? wrapDeg(Math.atan2(east, north) / RAD_PER_DEG) : NaN };
}
