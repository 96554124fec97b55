import type { Progress, Work } from '../../model/results.ts';
import { addBorderPriors, addRow, emptySystem } from '../../numeric/banded.ts';
import { basisAt, splineAt, type Spline } from '../../numeric/spline.ts';
import type { CurveProblem } from '../smoothing.ts';
import { instrumentPhaseRad, TERMS_PER_SEGMENT, type Instrument } from './instrument.ts';
import type { Segment } from './segments.ts';

/** The state of the inversion, with each segment's residual and weight. */
export interface PhaseModel {
  segments: Segment[];
  instrument: Instrument;
  curve: Spline;
  terms: Float64Array;
  centreM: number;
  residualsRad: Float64Array;
  weights: Float64Array;
}

/** Scattered reflections make the phase about this much noisier than white noise of the same size would. */
const COLOURED_NOISE_FACTOR = 2.5;
/** What is left however strong the oscillation: in phase, and in the height of the patch of water. */
const FLOOR_RAD = 0.1;
const FLOOR_M = 0.002;
/** A segment this uncertain holds no oscillation, and its phase is a random number. */
const HOPELESS_RAD2 = 2;

export function radiansPerM({ arc, x }: Segment): number {
  return (4 * Math.PI * x) / arc.wavelengthM;
}

/** The inverse of the variance expected of a segment's phase; 0 for one with no oscillation. */
export function reliability(segment: Segment): number {
  const noiseRad2 = COLOURED_NOISE_FACTOR * segment.varianceRad2;
  return noiseRad2 < HOPELESS_RAD2
    ? 1 / (noiseRad2 + FLOOR_RAD ** 2 + (FLOOR_M * radiansPerM(segment)) ** 2)
    : 0;
}

export function updateResiduals({ segments, instrument, curve, terms, residualsRad }: PhaseModel): void {
  for (let i = 0; i < segments.length; i++) {
    const segment = segments[i];
    const movedRad = radiansPerM(segment) * (splineAt(curve, segment.timeGpsS) - segment.heightM);
    const residualRad = segment.phaseRad - movedRad - instrumentPhaseRad(instrument, terms, i);
    residualsRad[i] = residualRad - 2 * Math.PI * Math.round(residualRad / (2 * Math.PI));
  }
}

/**
 * The Gauss-Newton normal equations, with each phase unwrapped to the cycle nearest the model.
 * Without `freeTerms` the instrument's terms are held where they are, which is far cheaper.
 */
export function* linearise(model: PhaseModel, freeTerms: boolean, progress: Progress): Work<CurveProblem> {
  const { segments, instrument, curve, terms, centreM, residualsRad, weights } = model;
  const { knots } = curve;
  const termCount = freeTerms ? terms.length : 0;
  const problem = { knots, system: emptySystem(knots.size, 4, termCount), squares: 0, count: 0 };
  const used = freeTerms ? TERMS_PER_SEGMENT : 0;
  const row = {
    first: 0,
    values: new Float64Array(4),
    borderIndices: new Int32Array(used),
    borderValues: new Float64Array(used),
  };
  for (let i = 0; i < segments.length; i++) {
    if (i % 8192 === 0) yield progress;
    if (weights[i] === 0) continue;
    const { timeGpsS } = segments[i];
    const slope = radiansPerM(segments[i]);
    row.first = basisAt(knots, timeGpsS, row.values);
    for (let k = 0; k < 4; k++) row.values[k] *= slope;
    for (let k = 0; k < used; k++) {
      row.borderIndices[k] = instrument.indices[i * TERMS_PER_SEGMENT + k];
      row.borderValues[k] = instrument.values[i * TERMS_PER_SEGMENT + k];
    }
    const addedRad = freeTerms ? instrumentPhaseRad(instrument, terms, i) : 0;
    const observedRad = slope * (splineAt(curve, timeGpsS) - centreM) + addedRad + residualsRad[i];
    addRow(problem.system, row, observedRad, weights[i]);
    problem.squares += weights[i] * observedRad * observedRad;
    problem.count++;
  }
  addBorderPriors(problem.system, instrument.priors);
  return problem;
}
