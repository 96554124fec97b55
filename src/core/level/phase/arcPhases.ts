import { radiansPerM, reliability, type PhaseModel } from './model.ts';
import type { PhaseArc } from './segments.ts';

/** How the phase of a stretch of one arc stands against the curve. */
export interface ArcPhase {
  phaseRad: number;
  /** The phase as a height above the curve. */
  offsetM: number;
  /** The arc follows the curve so clearly that it shows the water to be there. */
  supports: boolean;
}

/** In standard deviations of the mean phasor; noise passes this about once in a thousand arcs. */
const SUPPORT_SIGMAS = 6;
const SUPPORT_COHERENCE = 0.8;

/** Gives null for a stretch that has no usable segment. */
export function arcPhases({
  segments,
  residualsRad,
}: PhaseModel): (arc: PhaseArc, fromGpsS: number, toGpsS: number) => ArcPhase | null {
  const firstSegments = new Map<PhaseArc, number>();
  for (let i = segments.length - 1; i >= 0; i--) firstSegments.set(segments[i].arc, i);
  return (arc, fromGpsS, toGpsS) => {
    let [cosine, sine, total, slope] = [0, 0, 0, 0];
    for (let i = firstSegments.get(arc) ?? segments.length; segments[i]?.arc === arc; i++) {
      if (segments[i].timeGpsS < fromGpsS || segments[i].timeGpsS > toGpsS) continue;
      const weight = reliability(segments[i]);
      cosine += weight * Math.cos(residualsRad[i]);
      sine += weight * Math.sin(residualsRad[i]);
      slope += weight * radiansPerM(segments[i]);
      total += weight;
    }
    if (!(slope > 0)) return null;
    const phaseRad = Math.atan2(sine, cosine);
    const supports = cosine > SUPPORT_COHERENCE * total && total > SUPPORT_SIGMAS ** 2;
    return { phaseRad, offsetM: (phaseRad * total) / slope, supports };
  };
}

/** The length of the mean of unit phasors: 1 where all phases agree. */
export function coherence(phasesRad: number[]): number {
  const sum = (part: (angle: number) => number): number =>
    phasesRad.reduce((total, phase) => total + part(phase), 0);
  return Math.hypot(sum(Math.cos), sum(Math.sin)) / phasesRad.length;
}
