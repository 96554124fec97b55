import type { MaskTest } from '../site/mask.ts';
import type { Pass, PassColumn } from './passes.ts';

/** The samples of one signal in one pass that lie in the mask, with no long gap among them. */
export interface Arc {
  pass: Pass;
  column: PassColumn;
  /** Into the pass. */
  indices: Uint32Array;
}

/** Fewer samples than this cannot be told from a stray reading, and are not listed. */
const LEAST_SAMPLES = 5;

export function cutArcs(pass: Pass, column: PassColumn, inMask: MaskTest, maxGapS: number): Arc[] {
  const { elapsedS, azimuthDeg, elevationDeg } = pass;
  const arcs: Arc[] = [];
  let kept: number[] = [];
  const close = (): void => {
    if (kept.length >= LEAST_SAMPLES) arcs.push({ pass, column, indices: new Uint32Array(kept) });
    kept = [];
  };
  for (let i = 0; i < elapsedS.length; i++) {
    if (!(column.snrDbHz[i] > 0 && inMask(azimuthDeg[i], elevationDeg[i], column.wavelengthM))) continue;
    if (kept.length > 0 && elapsedS[i] - elapsedS[kept[kept.length - 1]] >= maxGapS) close();
    kept.push(i);
  }
  close();
  return arcs;
}

export function timeSpanGpsS({ pass, indices }: Arc): [startGpsS: number, endGpsS: number] {
  return [
    pass.startGpsS + pass.elapsedS[indices[0]],
    pass.startGpsS + pass.elapsedS[indices[indices.length - 1]],
  ];
}

export function sweepDeg({ pass, indices }: Arc): number {
  return Math.abs(pass.elevationDeg[indices[indices.length - 1]] - pass.elevationDeg[indices[0]]);
}
