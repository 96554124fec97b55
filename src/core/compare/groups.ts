import { compareBySystem } from '../gnss/signals.ts';
import type { ArcResult } from '../model/results.ts';

export const systemOf = (arc: ArcResult): string => arc.satellite[0];

/** Arcs by system or signal, GPS first. */
export function groupArcs(arcs: ArcResult[], keyOf: (arc: ArcResult) => string): [string, ArcResult[]][] {
  const groups = new Map<string, ArcResult[]>();
  for (const arc of arcs) {
    const group = groups.get(keyOf(arc));
    if (group) group.push(arc);
    else groups.set(keyOf(arc), [arc]);
  }
  return [...groups].sort(([first], [second]) => compareBySystem(first, second));
}
