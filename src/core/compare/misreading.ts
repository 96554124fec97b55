import type { Agreement } from '../model/results.ts';
import type { WaterSeries } from '../model/tides.ts';
import { interpolate } from '../numeric/sampling.ts';
import { lowerBound } from '../numeric/search.ts';
import { standardDeviation } from '../numeric/statistics.ts';
import { agreement, commonValues } from './agreement.ts';
import type { GaugeRecord } from './gaugeRecord.ts';

/** Another way to read a gauge. */
interface Reading {
  /** How far the gauge's times run ahead of the truth. */
  aheadHours: number;
  /** What its values must be multiplied by. */
  scale: number;
  sign: 1 | -1;
}

export interface Misreading extends Reading {
  rmsM: number;
  betterRmsM: number;
}

type Trial = Reading & Agreement;

const MAX_SHIFT_HOURS = 14;
/** Enough points to tell a good fit from a bad one, and few enough to try every reading at once. */
const MAX_POINTS = 200;
const MIN_POINTS = 12;
/** Over a shorter span, any piece of a tide can be laid on another. */
const MIN_SPAN_S = 6 * 3600;
/** A gauge is not questioned if it fits within this distance, or this share of the level's own spread. */
const GOOD_FIT_M = 0.02;
const GOOD_FIT_SHARE = 0.15;
/** "Much better": the RMS at least halves, and the two series then plainly move together. */
const MUCH_BETTER = 0.5;
const MIN_CORRELATION = 0.6;
/** A reading with one change more must beat a simpler one by this factor. */
const COST_OF_A_CHANGE = 1.5;

function thinNear(level: WaterSeries, record: GaugeRecord): WaterSeries {
  const marginS = MAX_SHIFT_HOURS * 3600;
  const from = lowerBound(level.timeUtcS, record.timeUtcS[0] - marginS);
  const to = lowerBound(level.timeUtcS, record.timeUtcS[record.timeUtcS.length - 1] + marginS);
  const length = Math.min(MAX_POINTS, to - from);
  const thin = (values: Float64Array): Float64Array =>
    new Float64Array(length).map((_, i) => values[from + Math.floor((i * (to - from)) / length)]);
  return { timeUtcS: thin(level.timeUtcS), levelM: thin(level.levelM) };
}

function shiftedGaugeM(record: GaugeRecord, level: WaterSeries, aheadHours: number): Float64Array {
  return level.timeUtcS.map((time) =>
    interpolate(record.timeUtcS, record.levelM, time + aheadHours * 3600, record.maxGapS),
  );
}

/** The best scale and sign at one shift; none where too little of the level is covered. */
function tryShift(record: GaugeRecord, level: WaterSeries, aheadHours: number, scales: number[]): Trial[] {
  const gaugeM = shiftedGaugeM(record, level, aheadHours);
  const [timesS] = commonValues(level.timeUtcS, gaugeM);
  if (timesS.length < MIN_POINTS) return [];
  if (aheadHours !== 0 && timesS[timesS.length - 1] - timesS[0] < MIN_SPAN_S) return [];
  const [ownM, otherM] = commonValues(level.levelM, gaugeM);
  const { correlation } = agreement(ownM, otherM);
  if (!(Math.abs(correlation) >= Math.max(MIN_CORRELATION, 3 / Math.sqrt(ownM.length)))) return [];
  const sign = correlation < 0 ? -1 : 1;
  return scales.map((scale) => {
    const readM = otherM.map((value) => sign * scale * value);
    return { aheadHours, scale, sign, ...agreement(ownM, readM) };
  });
}

function cost({ aheadHours, scale, sign, rmsM }: Trial): number {
  return rmsM * COST_OF_A_CHANGE ** (+(aheadHours !== 0) + +(scale !== 1) + +(sign !== 1));
}

/** The shift of whole hours, scale (one of `scales`) and sign under which a gauge fits much better, if any. */
export function findMisreading(
  record: GaugeRecord,
  wholeLevel: WaterSeries,
  scales: number[],
): Misreading | null {
  const level = thinNear(wholeLevel, record);
  const [ownM, gaugeM] = commonValues(level.levelM, shiftedGaugeM(record, level, 0));
  const { rmsM, count } = agreement(ownM, gaugeM);
  if (count < MIN_POINTS || rmsM < Math.max(GOOD_FIT_M, GOOD_FIT_SHARE * standardDeviation(ownM)))
    return null;

  const shifts = Array.from({ length: 2 * MAX_SHIFT_HOURS + 1 }, (_, i) => i - MAX_SHIFT_HOURS);
  const best = shifts
    .flatMap((aheadHours) => tryShift(record, level, aheadHours, scales))
    .filter((trial) => trial.count >= count / 2 && trial.rmsM < MUCH_BETTER * rmsM)
    .sort((first, second) => cost(first) - cost(second))
    .at(0);
  if (!best) return null;
  return { aheadHours: best.aheadHours, scale: best.scale, sign: best.sign, rmsM, betterRmsM: best.rmsM };
}
