import type { Progress, Work } from '../../model/results.ts';
import { halveKnots } from '../../numeric/spline.ts';
import { median } from '../../numeric/statistics.ts';
import { correlationInflation, curveOf, splineOf, type Curve } from '../curve.ts';
import type { CurveOptions, HeightCurve } from '../heightCurve.ts';
import { fitBest, fitSmooth, type SmoothFit, type Smoothing } from '../smoothing.ts';
import { describeInstrument } from './instrument.ts';
import { judgeLock } from './lock.ts';
import { linearise, radiansPerM, reliability, updateResiduals, type PhaseModel } from './model.ts';
import { cutSegments, measurePhases, type PhaseArc } from './segments.ts';

export interface PhaseSolution {
  curve: Curve;
  model: PhaseModel;
  isLocked(timeGpsS: number): boolean;
}

/** Student's t with this many degrees of freedom: stray phases fade out, and none is cut off sharply. */
const T_FREEDOM = 4;
const LEAST_SEGMENTS = 12;
const FIRST_SMOOTHING: Smoothing = { periodS: 3 * 3600, tidal: true };
const CAPTURE_STEPS = 4;
const ROUNDS = 3;
const STEPS_PER_ROUND = 2;
/** Noise-free input must not make the weights infinite. */
const LEAST_VARIANCE_SCALE = 0.01;

function startOffsets({ segments, instrument, terms }: PhaseModel): void {
  const sums = new Map([...instrument.offsetTerms.keys()].map((signal) => [signal, { cosine: 0, sine: 0 }]));
  for (const segment of segments) {
    const sum = sums.get(segment.arc.signal) ?? { cosine: 0, sine: 0 };
    sum.cosine += reliability(segment) * Math.cos(segment.phaseRad);
    sum.sine += reliability(segment) * Math.sin(segment.phaseRad);
  }
  for (const [signal, { cosine, sine }] of sums)
    terms[instrument.offsetTerms.get(signal) ?? 0] = Math.atan2(sine, cosine);
}

/** `doubtM` is how far the curve itself may still be off at a segment; infinite doubt leaves it out. */
function reweigh(model: PhaseModel, varianceScale: number, doubtM: (segment: number) => number): void {
  updateResiduals(model);
  model.segments.forEach((segment, i) => {
    const varianceRad2 = varianceScale / reliability(segment) + (doubtM(i) * radiansPerM(segment)) ** 2;
    model.weights[i] = (T_FREEDOM + 1) / (T_FREEDOM * varianceRad2 + model.residualsRad[i] ** 2) || 0;
  });
}

function* step(model: PhaseModel, smoothing: Smoothing, progress: Progress): Work<SmoothFit | null> {
  const fit = fitSmooth(yield* linearise(model, true, progress), smoothing);
  if (!fit) return null;
  model.curve = splineOf(model.curve.knots, fit, model.centreM);
  model.terms = fit.unknowns.slice(model.curve.knots.size);
  return fit;
}

/** Fits one curve to the phase of every arc, starting from the curve through their heights. */
export function* invertPhase(
  arcs: PhaseArc[],
  start: HeightCurve,
  options: CurveOptions,
): Work<PhaseSolution | null> {
  const progressAt = (round: number): Progress => ({
    stage: 'Fitting the phase',
    fraction: round / (ROUNDS + 1),
  });
  const curve = halveKnots(halveKnots(start.spline));
  const segments = arcs.flatMap((arc) => cutSegments(arc, curve));
  yield* measurePhases(segments, curve, progressAt(0));
  if (segments.filter(reliability).length < LEAST_SEGMENTS) return null;
  const instrument = describeInstrument(
    segments,
    (signal) => options.signalBiases && signal !== start.referenceSignal,
  );
  const model: PhaseModel = {
    segments,
    instrument,
    curve,
    terms: new Float64Array(instrument.priors.length),
    centreM: median(segments.map(({ heightM }) => heightM)),
    residualsRad: new Float64Array(segments.length),
    weights: new Float64Array(segments.length),
  };
  startOffsets(model);

  // Low segments, whose cycles are longest in height, lead while the start may be off by part of a cycle.
  const startSigmasM = segments.map(({ timeGpsS }) => start.sigmaAtM(timeGpsS));
  for (let count = 0; count < CAPTURE_STEPS; count++) {
    reweigh(model, 1, (i) => (2 * startSigmasM[i]) / 2 ** count);
    if (!(yield* step(model, FIRST_SMOOTHING, progressAt(0)))) return null;
  }

  let fit: SmoothFit | null = null;
  let varianceScale = 1;
  let judgedRad = model.residualsRad;
  let isLocked = (_: number): boolean => true;
  const doubtM = (i: number): number => (isLocked(segments[i].timeGpsS) ? 0 : Infinity);
  for (let round = 1; round <= ROUNDS; round++) {
    const progress = progressAt(round);
    if (round < ROUNDS) yield* measurePhases(segments, model.curve, progress);
    else {
      updateResiduals(model);
      isLocked = judgeLock(model, start);
      judgedRad = model.residualsRad.slice();
    }
    reweigh(model, varianceScale, doubtM);
    if (model.weights.filter(Boolean).length < LEAST_SEGMENTS) break;
    const chosen = yield* fitBest(
      yield* linearise(model, false, progress),
      options.smoothingPeriodS,
      progress,
    );
    if (!chosen) return null;
    varianceScale = Math.max(LEAST_VARIANCE_SCALE, varianceScale * chosen.varianceScale);
    for (let count = 0; count < STEPS_PER_ROUND; count++) {
      reweigh(model, varianceScale, doubtM);
      fit = yield* step(model, chosen.smoothing, progress);
      if (!fit) return null;
    }
  }
  if (!fit) return null;

  updateResiduals(model);
  // The last curve was not fitted where the phase is unlocked, so residuals from it would say nothing there.
  model.residualsRad = model.residualsRad.map((value, i) =>
    isLocked(segments[i].timeGpsS) ? value : judgedRad[i],
  );
  const pulls = model.weights.map((weight, i) => weight * model.residualsRad[i] * radiansPerM(segments[i]));
  const inflation = correlationInflation(pulls, (i) => segments[i].arc.pass);
  return { curve: curveOf(model.curve, fit, inflation), model, isLocked };
}
