import { useMemo } from 'react';
import type { Position } from '../../core/gnss/geodesy.ts';
import { SitePlane } from '../../core/site/plane.ts';
import { useStore } from '../store/store.ts';
import type { PlanePolygon } from './paint/mask.ts';

/** The mask's polygons in metres from the antenna; none with no position. */
export function usePlanePolygons(position: Position | null): PlanePolygon[] {
  const polygons = useStore((state) => state.settings.mask.polygons);
  return useMemo(() => {
    if (!position) return [];
    const plane = new SitePlane(position);
    return polygons.map((polygon) => ({
      ...polygon,
      rings: polygon.rings.map((ring) => plane.ringToPlane(ring)),
    }));
  }, [polygons, position]);
}
