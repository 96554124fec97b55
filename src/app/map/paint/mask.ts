import type { MapPolygon, Range } from '../../../core/model/settings.ts';
import { type PlanePoint, pointAt } from '../../../core/site/plane.ts';
import { sectorAzimuthsDeg } from '../../../core/site/sectors.ts';
import { furthestM, toPixel } from '../viewport.ts';
import { beginCircle, type Easel, fill, stroke, traceLine } from './painter.ts';

/** A polygon in metres from the antenna. */
export interface PlanePolygon extends Omit<MapPolygon, 'rings'> {
  rings: PlanePoint[][];
}

const WATER_DASHES_PX = [7, 4];

function arcPoints(sector: Range, rangeM: number): PlanePoint[] {
  return sectorAzimuthsDeg(sector).map((azimuthDeg) => pointAt(azimuthDeg, rangeM));
}

/** The band of specular points that each sector allows, and the sector's edges. */
export function paintSectors(easel: Easel, sectors: Range[], [nearM, farM]: Range): void {
  const { context, viewport, ink } = easel;
  const reachM = furthestM(viewport);
  for (const sector of sectors) {
    context.beginPath();
    traceLine(easel, [
      ...arcPoints(sector, Math.min(farM, 2 * reachM)),
      ...arcPoints(sector, nearM).reverse(),
    ]);
    context.closePath();
    fill(easel, ink.sector, 0.07);
    stroke(easel, ink.sector, 1.5);
    context.beginPath();
    traceLine(easel, [pointAt(sector[0], reachM), [0, 0], pointAt(sector[1], reachM)]);
    stroke(easel, ink.sector, 1, 0.6);
  }
}

export function paintPolygons(easel: Easel, polygons: PlanePolygon[], edited?: PlanePolygon): void {
  const { context, ink } = easel;
  for (const polygon of polygons) {
    context.beginPath();
    for (const ring of polygon.rings) traceLine(easel, [...ring, ring[0]]);
    context.setLineDash(polygon.kind === 'water' ? WATER_DASHES_PX : []);
    fill(easel, ink[polygon.kind], polygon.kind === 'land' ? 0.22 : 0.1);
    stroke(easel, ink[polygon.kind], polygon === edited ? 3 : 1.5);
  }
}

/** The corners of a polygon that is still being drawn. */
export function paintSketch(easel: Easel, kind: MapPolygon['kind'], corners: PlanePoint[]): void {
  const { context, viewport, ink } = easel;
  context.beginPath();
  traceLine(easel, corners);
  fill(easel, ink[kind], 0.2);
  stroke(easel, ink[kind], 2.5);
  for (const corner of corners) {
    beginCircle(easel, toPixel(viewport, corner), 4);
    fill(easel, ink.halo);
    stroke(easel, ink[kind], 2);
  }
}
