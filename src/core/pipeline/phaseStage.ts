import type { Pass } from '../arcs/passes.ts';
import { utcToGps } from '../gnss/time.ts';
import type { Span } from '../level/coverage.ts';
import type { CurveOptions, HeightCurve } from '../level/heightCurve.ts';
import { arcPhases, coherence } from '../level/phase/arcPhases.ts';
import { invertPhase, type PhaseSolution } from '../level/phase/inversion.ts';
import type { PhaseArc } from '../level/phase/segments.ts';
import type { Work } from '../model/results.ts';
import { splineAt } from '../numeric/spline.ts';
import type { MeasuredArc } from './arcStage.ts';
import type { JudgedArc } from './verdicts.ts';

export interface PhaseResult extends Omit<PhaseSolution, 'model'> {
  /** In UTC: arcs, accepted or not, that follow the curve where it is locked. */
  supported: Span[];
  coherence: number;
  coherenceOf(signal: string): number;
}

/** Inverts the phase of every arc that the user has not excluded, and fills in their phase heights. */
export function* solvePhase(
  judged: JudgedArc[],
  passNumbers: Map<Pass, number>,
  start: HeightCurve,
  options: CurveOptions,
): Work<PhaseResult | null> {
  const excluded = new Set(
    judged.filter(({ result }) => result.reason === 'excluded').map(({ whole }) => whole),
  );
  const phaseArcs = new Map<MeasuredArc, PhaseArc>();
  for (const { whole } of judged) {
    if (excluded.has(whole)) continue;
    const { pass, column, indices } = whole.arc;
    phaseArcs.set(whole, {
      originGpsS: whole.samples.originGpsS,
      values: whole.samples.values,
      signal: column.signal,
      wavelengthM: column.wavelengthM,
      biasM: start.biases.get(column.signal)?.biasM ?? 0,
      pass: passNumbers.get(pass) ?? 0,
      azimuthDeg: (sample) => pass.azimuthDeg[indices[sample]],
    });
  }
  const solution = yield* invertPhase([...phaseArcs.values()], start, options);
  if (!solution) return null;

  const { curve, isLocked, model } = solution;
  const phaseOf = arcPhases(model);
  const supported: Span[] = [];
  const phases: { signal: string; phaseRad: number }[] = [];
  for (const { result, whole } of judged) {
    const arc = phaseArcs.get(whole);
    const phase = arc && phaseOf(arc, utcToGps(result.startUtcS), utcToGps(result.endUtcS));
    if (!phase) continue;
    phases.push({ signal: result.signal, phaseRad: phase.phaseRad });
    const timeGpsS = utcToGps(result.timeUtcS);
    if (!isLocked(timeGpsS)) continue;
    result.phaseHeightM = splineAt(curve.spline, timeGpsS) + phase.offsetM;
    if (phase.supports) supported.push([result.startUtcS, result.endUtcS]);
  }
  const coherenceOver = (some: typeof phases): number => coherence(some.map(({ phaseRad }) => phaseRad));
  return {
    curve,
    isLocked,
    supported,
    coherence: coherenceOver(phases),
    coherenceOf: (signal) => coherenceOver(phases.filter((phase) => phase.signal === signal)),
  };
}
