import { AZIMUTH, ELAPSED, STRIDE, X, Y, type ArcSamples } from '../../arcs/samples.ts';
import type { Progress, Work } from '../../model/results.ts';
import { splineAt, type Spline } from '../../numeric/spline.ts';
import { clamp } from '../../numeric/statistics.ts';

export interface PhaseArc extends ArcSamples {
  signal: string;
  wavelengthM: number;
  /** The signal's bias as the height curve found it. */
  biasM: number;
  /** Shared by the arcs of one satellite pass, whose errors are alike. */
  pass: number;
}

/** A few cycles of an arc, over which amplitude and phase error are taken to be constant. */
export interface Segment {
  arc: PhaseArc;
  from: number;
  to: number;
  cycles: number;
  timeGpsS: number;
  azimuthDeg: number;
  x: number;
  /** The rate of change of x. */
  xPerS: number;
  /** The height that the phase is measured from. */
  heightM: number;
  phaseRad: number;
  /** From the noise about the fitted wave alone. */
  varianceRad2: number;
}

const CYCLES = 3;
const SHORTEST_S = 150;
const LONGEST_S = 700;
const LEAST_SAMPLES = 9;
const LEAST_CYCLES_FOR_SLOPE = 1.5;
/** The trend takes up most of an oscillation with fewer cycles than this in its arc. */
const LEAST_ARC_CYCLES = 1.5;
/** The noise that matters is near the oscillation's own frequency, and faster sampling does not average it away. */
const MOST_INDEPENDENT_PER_CYCLE = 10;

export function cutSegments(arc: PhaseArc, curve: Spline): Segment[] {
  const { values, originGpsS } = arc;
  const count = values.length / STRIDE;
  const cyclesAt = (i: number): number =>
    (2 * splineAt(curve, originGpsS + values[STRIDE * i + ELAPSED]) * values[STRIDE * i + X]) /
    arc.wavelengthM;
  const cycles = Math.abs(cyclesAt(count - 1) - cyclesAt(0));
  if (!(cycles >= LEAST_ARC_CYCLES) || count < LEAST_SAMPLES) return [];
  const durationS = values[STRIDE * (count - 1) + ELAPSED] - values[ELAPSED];
  const wanted = clamp(cycles / CYCLES, durationS / LONGEST_S, durationS / SHORTEST_S);
  const parts = Math.max(
    1,
    Math.min(Math.round(wanted), Math.floor(cycles), Math.floor(count / LEAST_SAMPLES)),
  );
  const segments: Segment[] = [];
  for (let part = 0; part < parts; part++) {
    const [from, to] = [Math.round((count * part) / parts), Math.round((count * (part + 1)) / parts)];
    let [elapsedS, x] = [0, 0];
    for (let i = from; i < to; i++) {
      elapsedS += values[STRIDE * i + ELAPSED] / (to - from);
      x += values[STRIDE * i + X] / (to - from);
    }
    const first = STRIDE * from;
    const last = STRIDE * (to - 1);
    segments.push({
      arc,
      from,
      to,
      cycles: Math.abs(cyclesAt(to - 1) - cyclesAt(from)),
      timeGpsS: originGpsS + elapsedS,
      azimuthDeg: values[STRIDE * ((from + to) >> 1) + AZIMUTH],
      x,
      xPerS: (values[last + X] - values[first + X]) / (values[last + ELAPSED] - values[first + ELAPSED]),
      heightM: NaN,
      phaseRad: NaN,
      varianceRad2: NaN,
    });
  }
  return segments;
}

/**
 * Fits a cos(4π (h(t) + bias) x / λ + phase) to the segment's samples, for the amplitude and the phase.
 * A straight line is fitted with it, since the arc's trend is never exact and would pull a weak wave.
 */
function measure(segment: Segment, curve: Spline): void {
  const { values, originGpsS, wavelengthM, biasM } = segment.arc;
  const radiansPerM = (4 * Math.PI) / wavelengthM;
  const count = segment.to - segment.from;
  let yc = 0,
    ys = 0,
    yy = 0,
    cc = 0,
    cs = 0,
    sumY = 0,
    sumC = 0,
    sumS = 0,
    uy = 0,
    uc = 0,
    us = 0,
    uu = 0;
  for (let at = STRIDE * segment.from; at < STRIDE * segment.to; at += STRIDE) {
    const angle = radiansPerM * (splineAt(curve, originGpsS + values[at + ELAPSED]) + biasM) * values[at + X];
    const c = Math.cos(angle);
    const s = Math.sin(angle);
    const y = values[at + Y];
    const u = values[at + X] - segment.x;
    yc += y * c;
    ys += y * s;
    yy += y * y;
    cc += c * c;
    cs += c * s;
    sumY += y;
    sumC += c;
    sumS += s;
    uy += u * y;
    uc += u * c;
    us += u * s;
    uu += u * u;
  }
  // Project the constant and the slope out of each sum. One cycle alone cannot be told from a slope.
  const slope = segment.cycles >= LEAST_CYCLES_FOR_SLOPE ? 1 / uu : 0;
  const ss = count - cc - (sumS * sumS) / count - us * us * slope;
  cc -= (sumC * sumC) / count + uc * uc * slope;
  cs -= (sumC * sumS) / count + uc * us * slope;
  yc -= (sumY * sumC) / count + uy * uc * slope;
  ys -= (sumY * sumS) / count + uy * us * slope;
  yy -= (sumY * sumY) / count + uy * uy * slope;
  const determinant = cc * ss - cs * cs;
  const cosine = (yc * ss - ys * cs) / determinant;
  const sine = (ys * cc - yc * cs) / determinant;
  const noise = Math.max(0, yy - cosine * yc - sine * ys) / (count - 4);
  const independent = Math.min(count, MOST_INDEPENDENT_PER_CYCLE * segment.cycles);
  // The variance across the fitted phasor; it grows where the samples alias and cannot tell sine from cosine.
  const squared = cosine * cosine + sine * sine;
  const across =
    (cosine * cosine * cc + sine * sine * ss + 2 * cosine * sine * cs) / (determinant * squared * squared);
  const varianceRad2 = (noise * across * count) / independent;
  segment.heightM = splineAt(curve, segment.timeGpsS);
  segment.phaseRad = Math.atan2(-sine, cosine) || 0;
  segment.varianceRad2 = varianceRad2 >= 0 ? varianceRad2 : Infinity;
}

export function* measurePhases(segments: Segment[], curve: Spline, progress: Progress): Work<void> {
  for (let i = 0; i < segments.length; i++) {
    measure(segments[i], curve);
    if (i % 512 === 0) yield progress;
  }
}
