import { create } from 'zustand';
import type { FactorKey, Relation } from '../../../core/compare/errorFactors.ts';

/** The factors on the horizontal and vertical axes of the scatter plot. */
export type FactorPair = [x: FactorKey, y: FactorKey];

interface Selection {
  /** A system letter, a signal, or `all`. */
  group: string;
  /** Null until the user picks a cell. */
  pair: FactorPair | null;
}

/** Outlives the view, so that opening an arc and coming back finds the same plot. */
export const useSelection = create<Selection>(() => ({ group: 'all', pair: null }));

export function selectPair(pair: FactorPair): void {
  useSelection.setState({ pair });
}

/** Wind is a cause and the gauge difference an effect, which decides their axes. */
export function pairOf({ first, second }: Relation): FactorPair {
  return second === 'wind' ? [second, first] : [first, second];
}
