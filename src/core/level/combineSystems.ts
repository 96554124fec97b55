import type { ArcResult, HeightSeries } from '../model/results.ts';
import { pairNearest } from '../numeric/pairing.ts';
import { mean } from '../numeric/statistics.ts';
import { arcHeightM } from './arcHeight.ts';

interface Height {
  timeUtcS: number;
  heightM: number;
  sigmaM: number;
}

const byTime = (first: { timeUtcS: number }, second: { timeUtcS: number }): number =>
  first.timeUtcS - second.timeUtcS;

function average(heights: Height[]): Height {
  return {
    timeUtcS: mean(heights.map((height) => height.timeUtcS)),
    heightM: mean(heights.map((height) => height.heightM)),
    sigmaM: Math.hypot(...heights.map((height) => height.sigmaM)) / heights.length,
  };
}

function heightsOf(arcs: ArcResult[], isWanted: (system: string) => boolean): Height[] {
  return arcs
    .filter((arc) => isWanted(arc.satellite[0]))
    .map((arc) => ({ timeUtcS: arc.timeUtcS, heightM: arcHeightM(arc), sigmaM: arc.sigmaM }))
    .sort(byTime);
}

function averagePairs(glonass: Height[], gps: Height[], pairingS: number): Height[] {
  const times = (heights: Height[]): number[] => heights.map((height) => height.timeUtcS);
  const indices = pairingS > 0 ? pairNearest(times(glonass), times(gps), pairingS) : [];
  const pairs = indices.map(([i, j]) => [glonass[i], gps[j]]);
  const paired = new Set(pairs.flat());
  return [...pairs.map(average), ...[...glonass, ...gps].filter((height) => !paired.has(height))];
}

/** Times are written to the second, and a series must not hold one time twice. */
function averageSimultaneous(heights: Height[]): Height[] {
  const groups: Height[][] = [];
  for (const height of heights.toSorted(byTime)) {
    const last = groups.at(-1);
    if (last && Math.round(last[0].timeUtcS) === Math.round(height.timeUtcS)) last.push(height);
    else groups.push([height]);
  }
  return groups.map(average);
}

/** Averages each GLONASS height with the nearest free GPS height within `pairingS`; the rest stay as they are. */
export function combineSystems(acceptedArcs: ArcResult[], pairingS: number): HeightSeries {
  const glonass = heightsOf(acceptedArcs, (system) => system === 'R');
  const gps = heightsOf(acceptedArcs, (system) => system === 'G');
  const others = heightsOf(acceptedArcs, (system) => system !== 'R' && system !== 'G');
  const rows = averageSimultaneous([...averagePairs(glonass, gps, pairingS), ...others]);
  return {
    timeUtcS: Float64Array.from(rows, (row) => row.timeUtcS),
    heightM: Float64Array.from(rows, (row) => row.heightM),
    sigmaM: Float64Array.from(rows, (row) => row.sigmaM),
    method: rows.map(() => 'arc'),
  };
}
