import type { HarmonicConstant, TideRecord, WaterSeries } from '../../model/tides.ts';
import { rootMeanSquare } from '../../numeric/statistics.ts';
import type { Constituent } from './constituents.ts';
import { dailyMeans } from './dailyMeans.ts';
import { findExtremes } from './extremes.ts';
import { fitHarmonics } from './harmonicFit.ts';

const MIN_TIDE_M = 0.015;
const MIN_TIDE_SIGMAS = 4;

function isClearTide({ speedDegPerH, amplitudeM, amplitudeSigmaM }: HarmonicConstant): boolean {
  const isDailyOrTwiceDaily = speedDegPerH > 10 && speedDegPerH < 35;
  return isDailyOrTwiceDaily && amplitudeM > Math.max(MIN_TIDE_M, MIN_TIDE_SIGMAS * amplitudeSigmaM);
}

/** The series must hold a sample. */
export function analyseRecord(series: WaterSeries, candidates: Constituent[], maxGapS: number): TideRecord {
  const { timeUtcS, levelM } = series;
  const { constants, tideAt } = fitHarmonics(series, candidates);
  const tideM = tideAt(timeUtcS);
  const surgeM = levelM.map((value, i) => value - tideM[i]);
  const tidal = constants.some(isClearTide);
  return {
    timeUtcS,
    levelM,
    constants,
    tideM,
    surgeM,
    surgeRmsM: rootMeanSquare(surgeM),
    tidal,
    extremes: tidal ? findExtremes(series, maxGapS) : [],
    dailyMeans: dailyMeans({ timeUtcS, levelM: surgeM }, tideAt),
    maxGapS,
  };
}
