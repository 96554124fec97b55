import type { Settings } from '../model/settings.ts';
import { interpolate, neighbours } from '../numeric/sampling.ts';
import type { GaugeRecord } from './gaugeRecord.ts';

interface GaugeValue {
  levelM: number;
  /** NaN with one sensor. */
  sigmaM: number;
}

function interpolatedValue({ timeUtcS, levelM, spreadM, maxGapS }: GaugeRecord, atUtcS: number): GaugeValue {
  return {
    levelM: interpolate(timeUtcS, levelM, atUtcS, maxGapS),
    sigmaM: interpolate(timeUtcS, spreadM, atUtcS, maxGapS),
  };
}

/** The samples on either side, weighted by w = 1/S², with variance 1/Σw. */
function weightedValue({ timeUtcS, levelM, spreadM, maxGapS }: GaugeRecord, atUtcS: number): GaugeValue {
  const around = neighbours(timeUtcS, atUtcS, maxGapS);
  if (!around) return { levelM: NaN, sigmaM: NaN };
  const [before, after] = around;
  if (before === after) return { levelM: levelM[before], sigmaM: spreadM[before] };
  const [beforeWeight, afterWeight] = [spreadM[before] ** -2, spreadM[after] ** -2];
  const weight = beforeWeight + afterWeight;
  const afterShare = Number.isNaN(weight) ? 0.5 : afterWeight / weight;
  return { levelM: levelM[before] + afterShare * (levelM[after] - levelM[before]), sigmaM: weight ** -0.5 };
}

/** The gauge at one time, on its own datum; NaN outside its record and inside its gaps. */
export function gaugeAt(
  record: GaugeRecord,
  timeUtcS: number,
  matching: Settings['comparison']['gaugeMatching'],
): GaugeValue {
  return matching === 'weighted' ? weightedValue(record, timeUtcS) : interpolatedValue(record, timeUtcS);
}
