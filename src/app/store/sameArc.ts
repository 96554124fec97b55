import type { ArcResult } from '../../core/model/results.ts';

/** How long two arcs of one satellite and signal overlap; 0 or less where they are different arcs. */
export function sharedTimeS(first: ArcResult, second: ArcResult): number {
  if (first.satellite !== second.satellite || first.signal !== second.signal) return 0;
  return Math.min(first.endUtcS, second.endUtcS) - Math.max(first.startUtcS, second.startUtcS);
}

/** A new mask or a split gives an arc a new id. The selection passes to the arc that holds most of the old one. */
export function followSelection(id: string | null, before: ArcResult[], after: ArcResult[]): string | null {
  const old = id === null ? undefined : before.find((arc) => arc.id === id);
  if (!old) return id;
  const heirs = after.filter((arc) => arc.id === id || sharedTimeS(old, arc) > 0);
  return heirs.sort((first, second) => sharedTimeS(old, second) - sharedTimeS(old, first))[0]?.id ?? id;
}
