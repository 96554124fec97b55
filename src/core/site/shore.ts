import type { Edge, EdgeIndex } from './edgeIndex.ts';
import { azimuthOfDeg, type PlanePoint } from './plane.ts';

/** Water polygons that come closer than this count as joined. */
const SEAM_M = 0.02;

function pointAlong({ from, to }: Edge, fraction: number): PlanePoint {
  return [from[0] + fraction * (to[0] - from[0]), from[1] + fraction * (to[1] - from[1])];
}

/** How far along `edge` the other meets it, as a fraction; NaN if it does not. */
function crossing({ from, to }: Edge, other: Edge): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const [otherDx, otherDy] = [other.to[0] - other.from[0], other.to[1] - other.from[1]];
  const [gapX, gapY] = [other.from[0] - from[0], other.from[1] - from[1]];
  const determinant = dx * otherDy - dy * otherDx;
  const alongOtherM = ((gapX * dy - gapY * dx) / determinant - 0.5) * Math.hypot(otherDx, otherDy);
  const reaches = Math.abs(alongOtherM) <= Math.hypot(otherDx, otherDy) / 2 + SEAM_M;
  return reaches ? (gapX * otherDy - gapY * otherDx) / determinant : NaN;
}

function splitAtCrossings(edge: Edge, water: EdgeIndex): Edge[] {
  const crossings = water
    .near(edge)
    .filter((other) => other.polygon !== edge.polygon)
    .map((other) => crossing(edge, other))
    .filter((fraction) => fraction > 0 && fraction < 1);
  const points = [0, ...new Set(crossings), 1].sort((a, b) => a - b).map((at) => pointAlong(edge, at));
  return points.slice(1).map((to, i) => ({ from: points[i], to, polygon: edge.polygon }));
}

function isShore(edge: Edge, water: EdgeIndex): boolean {
  const [dx, dy] = [edge.to[0] - edge.from[0], edge.to[1] - edge.from[1]];
  const lengthM = Math.hypot(dx, dy);
  if (lengthM < SEAM_M) return false;
  const [eastM, northM] = pointAlong(edge, 0.5);
  return [SEAM_M / lengthM, -SEAM_M / lengthM].some((side) => {
    const beside: PlanePoint = [eastM + side * dy, northM - side * dx];
    return !water.contains(azimuthOfDeg(beside), Math.hypot(...beside));
  });
}

/** The outline of several water polygons taken together: an edge with water on both sides is no shore. */
export function shoreEdges(edges: Edge[], water: EdgeIndex): Edge[] {
  return edges.flatMap((edge) => splitAtCrossings(edge, water)).filter((edge) => isShore(edge, water));
}
