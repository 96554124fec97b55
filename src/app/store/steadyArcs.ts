import type { ArcResult } from '../../core/model/results.ts';

/**
 * Arcs are judged before the curve is fitted. Until it is, they borrow what the last curve made of them,
 * or counts would flicker and every point would leap to its raw height and back at each move of a slider.
 */
export function steadyArcs(judged: ArcResult[], fitted: ArcResult[]): ArcResult[] {
  const earlier = new Map(fitted.map((arc) => [arc.id, arc]));
  return judged.map((arc) => {
    const known = earlier.get(arc.id);
    if (!known) return arc;
    const outlier = arc.accepted && known.reason === 'outlier';
    return {
      ...arc,
      accepted: arc.accepted && !outlier,
      reason: outlier ? 'outlier' : arc.reason,
      correctedHeightM: known.correctedHeightM + (arc.heightM - known.heightM),
      phaseHeightM: known.phaseHeightM,
      gaugeDifferenceM: known.gaugeDifferenceM,
    };
  });
}
