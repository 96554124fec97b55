import { formatUtc } from '../../../core/gnss/time.ts';
import { excludesArc } from '../../../core/model/exclusion.ts';
import type { ArcResult } from '../../../core/model/results.ts';
import type { Settings } from '../../../core/model/settings.ts';
import { update } from '../../store/settings.ts';
import { useStore } from '../../store/store.ts';

export function isArcExcluded({ arcs }: Settings['excluded'], arc: ArcResult): boolean {
  return arcs.some((exclusion) => excludesArc(exclusion, arc));
}

export function toggleArc(arc: ArcResult): void {
  const { excluded } = useStore.getState().settings;
  const { satellite, signal, timeUtcS } = arc;
  const arcs = isArcExcluded(excluded, arc)
    ? excluded.arcs.filter((exclusion) => !excludesArc(exclusion, arc))
    : [...excluded.arcs, { satellite, signal, timeUtc: formatUtc(timeUtcS) }];
  update({ excluded: { arcs } });
}

export function toggleSatellite(satellite: string): void {
  const { satellites } = useStore.getState().settings.excluded;
  const others = satellites.filter((other) => other !== satellite);
  update({
    excluded: { satellites: satellites.includes(satellite) ? others : [...others, satellite].sort() },
  });
}
