import { RAD_PER_DEG } from '../../../core/gnss/geodesy.ts';
import { pointAt } from '../../../core/site/plane.ts';
import type { PlacedZone } from '../../../core/site/trackZones.ts';
import { toPixel } from '../viewport.ts';
import { type Easel, fill, stroke } from './painter.ts';

/** Fainter as they grow in number, so that the map stays visible beneath. */
export function paintZones(easel: Easel, zones: PlacedZone[], colour: string, strength: number = 1): void {
  const { context, viewport } = easel;
  const opacity = strength * Math.min(1, 0.45 + 10 / zones.length);
  for (const { azimuthDeg, centreM, semiMajorM, semiMinorM } of zones) {
    const centre = toPixel(viewport, pointAt(azimuthDeg, centreM));
    const [acrossPx, alongPx] = [semiMinorM * viewport.northPxPerM, semiMajorM * viewport.northPxPerM];
    context.beginPath();
    context.ellipse(...centre, acrossPx, alongPx, azimuthDeg * RAD_PER_DEG, 0, 2 * Math.PI);
    fill(easel, colour, 0.14 * opacity);
    stroke(easel, colour, 1, opacity);
  }
}
