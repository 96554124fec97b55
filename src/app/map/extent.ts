import { type PlanePoint, pointAt } from '../../core/site/plane.ts';
import type { PlacedZone } from '../../core/site/trackZones.ts';

const LEAST_REACH_M = 3;

/** The antenna and the far end of each zone. */
export function extentOf(zones: PlacedZone[]): PlanePoint[] {
  const ends = zones.map(({ azimuthDeg, centreM, semiMajorM }) => pointAt(azimuthDeg, centreM + semiMajorM));
  return [[-LEAST_REACH_M, -LEAST_REACH_M], [LEAST_REACH_M, LEAST_REACH_M], ...ends];
}
