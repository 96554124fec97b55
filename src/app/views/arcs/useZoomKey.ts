import { useState } from 'react';
import type { ArcResult } from '../../../core/model/results.ts';
import { sharedTimeS } from '../../store/sameArc.ts';

/** A key that changes with the arc, but not while new settings only trim or extend it. */
export function useZoomKey(arc: ArcResult): string {
  const [anchor, setAnchor] = useState(arc);
  if (anchor.id === arc.id || sharedTimeS(anchor, arc) > 0) return anchor.id;
  setAnchor(arc);
  return arc.id;
}
