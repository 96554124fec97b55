import { ELAPSED, STRIDE, X, Y, type ArcSamples } from '../model/arcSamples.ts';
import { splineAt, type Spline } from '../numeric/spline.ts';
import { highestMaxima } from './peaks.ts';

/** Part of an arc, as sample numbers, with the height that its periodogram gave and should give by the curve. */
export interface Stretch {
  samples: ArcSamples;
  from: number;
  to: number;
  wavelengthM: number;
  biasM: number;
  observedM: number;
  expectedM: number;
}

/** A phase that strays less than this from a steady wave leaves the periodogram's peak in its place. */
const HARMLESS_RAD = 1.5;
const BIN_COUNT = 24;
/** In resolution elements. */
const REACH = 3;
const STEP = 1 / 8;

function phaseRad({ samples, wavelengthM, biasM }: Stretch, curve: Spline, sample: number): number {
  const heightM = splineAt(curve, samples.originGpsS + samples.values[STRIDE * sample + ELAPSED]) + biasM;
  return (4 * Math.PI * heightM * samples.values[STRIDE * sample + X]) / wavelengthM;
}

/** Whether the water moves so much during the arc that its oscillation has no one frequency. */
function isSmeared(stretch: Stretch, curve: Spline): boolean {
  const { samples, from, to, wavelengthM, expectedM } = stretch;
  const straysRad = [from, (from + to) >> 1, to - 1].map(
    (i) =>
      phaseRad(stretch, curve, i) - (4 * Math.PI * expectedM * samples.values[STRIDE * i + X]) / wavelengthM,
  );
  return Math.max(...straysRad) - Math.min(...straysRad) > HARMLESS_RAD;
}

/** How far above the curve the arc reads once the curve's own motion is taken out. */
function offsetFromCurveM(stretch: Stretch, curve: Spline, elementM: number): number {
  const { from, to, wavelengthM } = stretch;
  const { values } = stretch.samples;
  const bins = Math.min(BIN_COUNT, to - from);
  const [real, imaginary, sumX, counts] = [0, 1, 2, 3].map(() => new Float64Array(bins));
  for (let i = from; i < to; i++) {
    const bin = Math.floor(((i - from) * bins) / (to - from));
    const angle = phaseRad(stretch, curve, i);
    real[bin] += values[STRIDE * i + Y] * Math.cos(angle);
    imaginary[bin] -= values[STRIDE * i + Y] * Math.sin(angle);
    sumX[bin] += values[STRIDE * i + X];
    counts[bin]++;
  }
  const grid = { fromM: -REACH * elementM, stepM: STEP * elementM, count: (2 * REACH) / STEP + 1 };
  const power = new Float64Array(grid.count);
  for (let k = 0; k < grid.count; k++) {
    const omega = (4 * Math.PI * (grid.fromM + k * grid.stepM)) / wavelengthM;
    let along = 0;
    let across = 0;
    for (let bin = 0; bin < bins; bin++) {
      const cos = Math.cos((omega * sumX[bin]) / counts[bin]);
      const sin = Math.sin((omega * sumX[bin]) / counts[bin]);
      along += real[bin] * cos + imaginary[bin] * sin;
      across += imaginary[bin] * cos - real[bin] * sin;
    }
    power[k] = along * along + across * across;
  }
  return highestMaxima(power, grid)[0]?.heightM ?? NaN;
}

/**
 * The height that the periodogram would give if the moving water did not smear its peak.
 * NaN for an arc that is not smeared, or that saw something other than the curve.
 */
export function unsmearedHeightM(stretch: Stretch, curve: Spline): number {
  const { samples, from, to, wavelengthM, observedM, expectedM } = stretch;
  const elementM =
    wavelengthM / (2 * Math.abs(samples.values[STRIDE * (to - 1) + X] - samples.values[STRIDE * from + X]));
  if (Math.abs(observedM - expectedM) > REACH * elementM || !isSmeared(stretch, curve)) return NaN;
  return expectedM + offsetFromCurveM(stretch, curve, elementM);
}
