import type { ArcResult } from '../../core/model/results.ts';

export const BIN_COUNT = 25;

export type PRatioBins = Record<'accepted' | 'rejected', number[]>;

/** How many accepted and rejected arcs fall in each equal step of P-ratio from 0 to 1. */
export function pRatioBins(arcs: ArcResult[]): PRatioBins {
  const bins = { accepted: Array<number>(BIN_COUNT).fill(0), rejected: Array<number>(BIN_COUNT).fill(0) };
  for (const { pRatio, accepted } of arcs) {
    if (Number.isFinite(pRatio))
      bins[accepted ? 'accepted' : 'rejected'][Math.min(BIN_COUNT - 1, Math.floor(pRatio * BIN_COUNT))]++;
  }
  return bins;
}
