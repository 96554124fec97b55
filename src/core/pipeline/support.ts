import { utcToGps } from '../gnss/time.ts';
import type { Span } from '../level/coverage.ts';
import type { HeightCurve } from '../level/heightCurve.ts';
import type { ArcResult } from '../model/results.ts';
import { lowerBound } from '../numeric/search.ts';
import { splineAt } from '../numeric/spline.ts';
import { robustSigma } from '../numeric/statistics.ts';
import type { ArcRow } from './verdicts.ts';

/** How well the arcs bear out the curve from hour to hour. In a storm noise makes peaks, and a curve can meet a few. */
export interface Support {
  /** In UTC: the arcs whose peak holds the curve, unless most passes around them saw something else. */
  spans: Span[];
  /** What the curve's sigma must be multiplied by, where the arcs scatter far more than they usually do. */
  doubtAt(timeUtcS: number): number;
}

interface Witness {
  timeUtcS: number;
  residualsM: number[];
  holding: ArcResult[];
}

/** A pass and its four nearest. */
const WITNESSES = 5;
/** So few passes often scatter this much more than the rest by chance. */
const CHANCE_SCATTER_RATIO = 2;

export function judgeSupport(rows: ArcRow[], { spline }: HeightCurve): Support {
  const byPass = new Map<number, Witness>();
  for (const { pass, result } of rows) {
    if (!result.accepted && result.reason !== 'outlier') continue;
    const witness = byPass.get(pass) ?? { timeUtcS: result.timeUtcS, residualsM: [], holding: [] };
    const residualM = result.correctedHeightM - splineAt(spline, utcToGps(result.timeUtcS));
    witness.residualsM.push(residualM);
    if (result.accepted || Math.abs(residualM) < result.peakWidthM / 2) witness.holding.push(result);
    byPass.set(pass, witness);
  }
  const witnesses = [...byPass.values()];
  const timesUtcS = witnesses.map(({ timeUtcS }) => timeUtcS);
  const nearest = (timeUtcS: number): Witness[] => {
    const next = lowerBound(timesUtcS, timeUtcS);
    return witnesses
      .slice(Math.max(0, next - WITNESSES), next + WITNESSES)
      .sort((a, b) => Math.abs(a.timeUtcS - timeUtcS) - Math.abs(b.timeUtcS - timeUtcS))
      .slice(0, WITNESSES);
  };
  const agrees = ({ holding, residualsM }: Witness): boolean => 2 * holding.length >= residualsM.length;
  const mostAgree = (some: Witness[]): boolean => 2 * some.filter(agrees).length > some.length;
  const scatterM = (some: Witness[]): number => robustSigma(some.flatMap(({ residualsM }) => residualsM));
  const usualM = scatterM(witnesses);
  return {
    spans: witnesses
      .filter(({ timeUtcS }) => mostAgree(nearest(timeUtcS)))
      .flatMap(({ holding }) => holding.map((arc): Span => [arc.startUtcS, arc.endUtcS])),
    doubtAt: (timeUtcS) =>
      usualM > 0 ? Math.max(1, scatterM(nearest(timeUtcS)) / (CHANCE_SCATTER_RATIO * usualM)) : 1,
  };
}
