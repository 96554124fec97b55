import type { Progress, Work } from '../model/results.ts';
import { copySystem, solveBanded, type BandedSolution, type BandedSystem } from '../numeric/banded.ts';
import type { Knots } from '../numeric/spline.ts';

/** A weighted least-squares problem in a spline's coefficients, before any penalty. */
export interface CurveProblem {
  knots: Knots;
  system: BandedSystem;
  /** The weighted sum of the squared observations, and how many there are. */
  squares: number;
  count: number;
}

export interface Smoothing {
  /** A wave of this period comes through at half its height. */
  periodS: number;
  /** Leaves the semidiurnal tide unpenalised, so that it is carried across gaps. */
  tidal: boolean;
}

export interface SmoothFit extends BandedSolution {
  smoothing: Smoothing;
  /** What the observations' stated variances must be multiplied by. */
  varianceScale: number;
  /** −2 log of the restricted likelihood, less a constant. */
  deviance: number;
}

const M2_PERIOD_S = 12.4206 * 3600;
const LONGEST_PERIOD_S = 32 * 3600;
/** Faster than any tide; as a prior it keeps a curve through very few arcs determined. */
const FASTEST_M_PER_S = 2e-3;

/** The weight of the data that falls to each coefficient, where there are data. */
function dataWeight({ size, width, band }: BandedSystem): number {
  let sum = 0;
  let touched = 0;
  for (let row = 0; row < size; row++) {
    if (band[row * width] > 0) touched++;
    for (let lag = 0; lag < width; lag++) sum += (lag === 0 ? 1 : 2) * band[row * width + lag];
  }
  return sum / Math.max(1, touched - 3);
}

function addPenalty({ size, width, band }: BandedSystem, stencil: number[], weight: number): void {
  for (let i = 0; i < stencil.length; i++) {
    for (let j = 0; j <= i; j++) {
      const entry = weight * stencil[i] * stencil[j];
      for (let first = 0; first + stencil.length <= size; first++) band[(first + i) * width + i - j] += entry;
    }
  }
}

/**
 * Penalises third differences, or their tidal form, which is zero for a constant plus an M2 wave.
 * Uses up the problem's system.
 */
export function fitInPlace(problem: CurveProblem, smoothing: Smoothing): SmoothFit | null {
  const { knots, system, squares, count } = problem;
  const right = system.right.slice();
  const halfStepRad = Math.min(Math.PI / 2, (Math.PI * knots.step) / smoothing.periodS);
  const weight = dataWeight(system) / (2 * Math.sin(halfStepRad)) ** 6;
  const middle = smoothing.tidal ? 1 + 2 * Math.cos((2 * Math.PI * knots.step) / M2_PERIOD_S) : 3;
  addPenalty(system, [-1, middle, -middle, 1], weight);
  addPenalty(system, [-1, 1], (FASTEST_M_PER_S * knots.step) ** -2);
  const solution = solveBanded(system);
  if (!solution) return null;

  let residual = squares;
  for (let i = 0; i < solution.unknowns.length; i++) residual -= solution.unknowns[i] * right[i];
  const freedom = Math.max(1, count - 3);
  const varianceScale = Math.max(residual, 1e-12 * squares, Number.MIN_VALUE) / freedom;
  const deviance =
    freedom * Math.log(varianceScale) + solution.logDeterminant - (knots.size - 3) * Math.log(weight);
  return { ...solution, smoothing, varianceScale, deviance };
}

function fitSmooth(problem: CurveProblem, smoothing: Smoothing): SmoothFit | null {
  return fitInPlace({ ...problem, system: copySystem(problem.system) }, smoothing);
}

/** At the given period or, with none, at the one under which the observations are most likely (REML). */
export function* fitBest(
  problem: CurveProblem,
  givenPeriodS: number | null,
  progress: Progress,
): Work<SmoothFit | null> {
  if (givenPeriodS !== null) return fitSmooth(problem, { periodS: givenPeriodS, tidal: false });
  const shortestS = 3 * problem.knots.step;
  const better = (best: SmoothFit | null, periodS: number): SmoothFit | null => {
    const fit =
      periodS >= shortestS && periodS <= LONGEST_PERIOD_S
        ? fitSmooth(problem, { periodS, tidal: true })
        : null;
    return fit && !(best && best.deviance <= fit.deviance) ? fit : best;
  };
  let best: SmoothFit | null = null;
  for (let periodS = LONGEST_PERIOD_S; periodS >= shortestS; periodS /= 2) {
    best = better(best, periodS);
    yield progress;
  }
  for (let octaves = 0.5; octaves > 0.1 && best; octaves /= 2) {
    const periodS: number = best.smoothing.periodS;
    best = better(better(best, periodS * 2 ** -octaves), periodS * 2 ** octaves);
    yield progress;
  }
  return best;
}
