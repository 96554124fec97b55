import { formatUtc } from '../../../core/gnss/time.ts';
import type { ArcResult } from '../../../core/model/results.ts';
import type { ArcExclusion, Settings } from '../../../core/model/settings.ts';
import { update } from '../../store/settings.ts';
import { useStore } from '../../store/store.ts';

function covers({ satellite, signal, timeUtc }: ArcExclusion, arc: ArcResult): boolean {
  const timeUtcS = Date.parse(timeUtc) / 1000;
  return (
    satellite === arc.satellite &&
    signal === arc.signal &&
    timeUtcS >= arc.startUtcS &&
    timeUtcS <= arc.endUtcS
  );
}

export function isArcExcluded({ arcs }: Settings['excluded'], arc: ArcResult): boolean {
  return arcs.some((exclusion) => covers(exclusion, arc));
}

export function toggleArc(arc: ArcResult): void {
  const { excluded } = useStore.getState().settings;
  const { satellite, signal, timeUtcS } = arc;
  const arcs = isArcExcluded(excluded, arc)
    ? excluded.arcs.filter((exclusion) => !covers(exclusion, arc))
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
