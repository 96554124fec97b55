import { RAD_PER_DEG, wrapDeg } from '../gnss/geodesy.ts';
import type { FresnelZone } from './fresnel.ts';
import { azimuthOfDeg, type PlanePoint } from './plane.ts';

export interface Edge {
  from: PlanePoint;
  to: PlanePoint;
  /** The number of the polygon that it bounds. */
  polygon: number;
}

/** Keeps an edge that ends on a whole degree in the lists on both sides, whatever the rounding. */
const MARGIN_DEG = 1e-6;

function wholeDegrees({ from, to }: Edge): number[] {
  const [fromDeg, toDeg] = [azimuthOfDeg(from), azimuthOfDeg(to)];
  const clockwiseDeg = wrapDeg(toDeg - fromDeg);
  const [startDeg, widthDeg] = clockwiseDeg <= 180 ? [fromDeg, clockwiseDeg] : [toDeg, 360 - clockwiseDeg];
  const first = Math.floor(startDeg - MARGIN_DEG);
  const last = Math.floor(startDeg + widthDeg + MARGIN_DEG);
  return Array.from({ length: last - first + 1 }, (_, i) => wrapDeg(first + i));
}

/** The squared distance from the origin to the segment from (x1, y1) to (x2, y2). */
function squaredDistance(x1: number, y1: number, x2: number, y2: number): number {
  const dx = x2 - x1;
  const dy = y2 - y1;
  const along = Math.min(1, Math.max(0, -(x1 * dx + y1 * dy) / (dx * dx + dy * dy) || 0));
  return (x1 + along * dx) ** 2 + (y1 + along * dy) ** 2;
}

/** Edges listed by the degrees of azimuth in which the antenna sees them, so a query meets only a few. */
export class EdgeIndex {
  private readonly byDegree: Edge[][] = Array.from({ length: 360 }, () => []);

  /** The edges of one polygon must be next to each other. */
  constructor(edges: Edge[]) {
    for (const edge of edges) for (const degree of wholeDegrees(edge)) this.byDegree[degree].push(edge);
  }

  /** Every edge that might cross this one. */
  near(edge: Edge): Edge[] {
    return wholeDegrees(edge).flatMap((degree) => this.byDegree[degree]);
  }

  /** A point is inside a polygon if the ray from it, away from the antenna, crosses an odd number of edges. */
  contains(azimuthDeg: number, rangeM: number): boolean {
    const edges = this.at(Math.floor(azimuthDeg));
    if (edges.length === 0) return false;
    const east = Math.sin(azimuthDeg * RAD_PER_DEG);
    const north = Math.cos(azimuthDeg * RAD_PER_DEG);
    let inside = false;
    for (let i = 0; i < edges.length; i++) {
      const { from, to, polygon } = edges[i];
      if (inside && polygon !== edges[i - 1].polygon) return true;
      const fromAcrossM = from[0] * north - from[1] * east;
      const toAcrossM = to[0] * north - to[1] * east;
      if (fromAcrossM > 0 === toAcrossM > 0) continue;
      const crossingM = (from[0] * to[1] - from[1] * to[0]) / (fromAcrossM - toAcrossM);
      if (crossingM > rangeM) inside = !inside;
    }
    return inside;
  }

  /** Whether any edge enters the ellipse, which is tested as a unit circle after scaling its axes. */
  touches(azimuthDeg: number, { centreM, semiMajorM, semiMinorM }: FresnelZone): boolean {
    const east = Math.sin(azimuthDeg * RAD_PER_DEG);
    const north = Math.cos(azimuthDeg * RAD_PER_DEG);
    const halfWidthDeg =
      centreM > semiMajorM
        ? Math.atan(semiMinorM / Math.sqrt(centreM ** 2 - semiMajorM ** 2)) / RAD_PER_DEG
        : 180;
    for (let degree = Math.floor(azimuthDeg - halfWidthDeg); degree <= azimuthDeg + halfWidthDeg; degree++) {
      const edges = this.at(degree);
      for (let i = 0; i < edges.length; i++) {
        const { from, to } = edges[i];
        const x1 = (from[0] * east + from[1] * north - centreM) / semiMajorM;
        const x2 = (to[0] * east + to[1] * north - centreM) / semiMajorM;
        if ((x1 > 1 && x2 > 1) || (x1 < -1 && x2 < -1)) continue;
        const y1 = (from[0] * north - from[1] * east) / semiMinorM;
        const y2 = (to[0] * north - to[1] * east) / semiMinorM;
        if (squaredDistance(x1, y1, x2, y2) < 1) return true;
      }
    }
    return false;
  }

  private at(wholeDeg: number): Edge[] {
    return this.byDegree[((wholeDeg % 360) + 360) % 360];
  }
}
