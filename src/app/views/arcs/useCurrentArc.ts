import { useEffect, useMemo, useState } from 'react';
import type { ArcResult } from '../../../core/model/results.ts';
import { selectArc } from '../../store/selection.ts';
import { useStore } from '../../store/store.ts';

function sharedTimeS(first: ArcResult, second: ArcResult): number {
  if (first.satellite !== second.satellite || first.signal !== second.signal) return 0;
  return Math.min(first.endUtcS, second.endUtcS) - Math.max(first.startUtcS, second.startUtcS);
}

/** A new mask or a split gives an arc new samples and a new id; this is the one that is most of the old. */
export function successorOf(old: ArcResult, arcs: ArcResult[]): ArcResult | undefined {
  return arcs
    .filter((arc) => sharedTimeS(old, arc) > 0)
    .sort((first, second) => sharedTimeS(old, second) - sharedTimeS(old, first))[0];
}

/** The selected arc, followed through changes of settings; else the first worth seeing. `arcs` is not empty. */
export function useCurrentArc(arcs: ArcResult[]): ArcResult {
  const selectedArcId = useStore((state) => state.selectedArcId);
  const selected = useMemo(() => arcs.find((arc) => arc.id === selectedArcId), [arcs, selectedArcId]);
  const [last, setLast] = useState(selected);
  if (selected && selected !== last) setLast(selected);
  const current =
    selected ?? (last && successorOf(last, arcs)) ?? arcs.find((arc) => arc.accepted) ?? arcs[0];
  useEffect(() => selectArc(current.id), [current.id]);
  return current;
}

/** A key that changes with the arc, but not while new settings only trim or extend it. */
export function useZoomKey(arc: ArcResult): string {
  const [anchor, setAnchor] = useState(arc);
  if (anchor.id === arc.id || sharedTimeS(anchor, arc) > 0) return anchor.id;
  setAnchor(arc);
  return arc.id;
}
