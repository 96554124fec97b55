import type { Pass } from '../arcs/passes.ts';
import { utcToGps } from '../gnss/time.ts';
import {
  fitHeightCurve,
  KNOT_STEP_S,
  type HeightCurve,
  type HeightObservation,
} from '../level/heightCurve.ts';
import { unsmearedHeightM, type Stretch } from '../level/smear.ts';
import type { ArcResult, Work } from '../model/results.ts';
import type { Settings } from '../model/settings.ts';
import { lowerBound } from '../numeric/search.ts';
import { knotsOver, splineAt, splineSlopeAt } from '../numeric/spline.ts';
import type { JudgedArc } from './verdicts.ts';

/** A height, a rate and a check on both. */
export const LEAST_PASSES = 3;
/** Each round starts from a better curve, and so takes out more of the smear. */
const UNSMEARING_ROUNDS = 2;

export interface ArcCurve extends HeightCurve {
  /** The arc's height, less any smear. */
  observedM(arc: ArcResult): number;
}

function stretchOf({ arc, whole, result }: JudgedArc, { spline, biasAtM }: HeightCurve): Stretch {
  const timeGpsS = utcToGps(result.timeUtcS);
  const biasM = biasAtM(result.signal, result.azimuthDeg);
  const from = lowerBound(whole.arc.indices, arc.indices[0]);
  return {
    samples: whole.samples,
    from,
    to: from + arc.indices.length,
    wavelengthM: result.wavelengthM,
    biasM,
    observedM: result.heightM,
    expectedM: splineAt(spline, timeGpsS) + result.rateFactorS * splineSlopeAt(spline, timeGpsS) + biasM,
  };
}

/** The curve through the accepted arcs; null with too few. */
export function* curveThrough(
  judged: JudgedArc[],
  passNumbers: Map<Pass, number>,
  settings: Settings['level'],
): Work<ArcCurve | null> {
  const accepted = judged.filter(({ result }) => result.accepted);
  const observations = accepted.map(({ arc, result }): HeightObservation => {
    const { timeUtcS, heightM, rateFactorS, sigmaM, signal, azimuthDeg } = result;
    const pass = passNumbers.get(arc.pass) ?? 0;
    return { timeGpsS: utcToGps(timeUtcS), heightM, rateFactorS, sigmaM, signal, azimuthDeg, pass };
  });
  if (new Set(observations.map(({ pass }) => pass)).size < LEAST_PASSES) return null;
  const fromUtcS = judged.reduce((least, { result }) => Math.min(least, result.startUtcS), Infinity);
  const toUtcS = judged.reduce((most, { result }) => Math.max(most, result.endUtcS), -Infinity);
  const knots = knotsOver(utcToGps(fromUtcS), utcToGps(toUtcS), KNOT_STEP_S);

  const unsmearedM = new Map<ArcResult, number>();
  const observedM = (arc: ArcResult): number => unsmearedM.get(arc) ?? arc.heightM;
  let curve = yield* fitHeightCurve(observations, knots, settings);
  for (let round = 0; curve && settings.rateCorrection && round < UNSMEARING_ROUNDS; round++) {
    unsmearedM.clear();
    for (const [i, one] of accepted.entries()) {
      const heightM = unsmearedHeightM(stretchOf(one, curve), curve.spline);
      if (heightM > 0) unsmearedM.set(one.result, heightM);
      observations[i].heightM = observedM(one.result);
      if (i % 256 === 0) yield { stage: 'Fitting the height curve', fraction: i / accepted.length };
    }
    if (unsmearedM.size === 0 && round === 0) break;
    curve = yield* fitHeightCurve(observations, knots, settings);
  }
  return curve && { ...curve, observedM };
}
