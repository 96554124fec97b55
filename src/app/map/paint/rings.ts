import { pointAt } from '../../../core/site/plane.ts';
import { furthestM, toPixel } from '../viewport.ts';
import { beginCircle, type Easel, fill, label, stroke, traceLine } from './painter.ts';

const LEAST_RING_SPACING_PX = 55;
const MOST_RINGS = 60;
const SPOKE_STEP_DEG = 30;
const POINTS_OF_COMPASS: Record<number, string> = { 0: 'N', 90: 'E', 180: 'S', 270: 'W' };
const LABEL_MARGIN_PX = 12;

/** The least of 1, 2, 5, 10, 20… that is at least this. */
function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 2, 5].find((step) => step * decade >= value) ?? 10);
}

export function paintRings(easel: Easel): void {
  const { context, viewport, ink } = easel;
  const { antennaPx, eastPxPerM, northPxPerM } = viewport;
  const reachM = furthestM(viewport);
  const stepM = roundUp(Math.max(LEAST_RING_SPACING_PX / northPxPerM, reachM / MOST_RINGS));
  context.beginPath();
  for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += SPOKE_STEP_DEG) {
    traceLine(easel, [[0, 0], pointAt(azimuthDeg, reachM)]);
  }
  stroke(easel, ink.grid, 1, 0.2);
  for (let rangeM = stepM; rangeM < reachM; rangeM += stepM) {
    context.beginPath();
    context.ellipse(...antennaPx, rangeM * eastPxPerM, rangeM * northPxPerM, 0, 0, 2 * Math.PI);
    stroke(easel, ink.grid, 1, 0.45);
    const text = stepM >= 1000 ? `${rangeM / 1000} km` : `${Number(rangeM.toPrecision(4))} m`;
    label(easel, text, toPixel(viewport, pointAt(345, rangeM)));
  }
}

/** The antenna, and a compass round it that is as large as the screen has room for. */
export function paintCompass(easel: Easel): void {
  const { viewport, ink } = easel;
  const { antennaPx, widthPx, heightPx } = viewport;
  const [xPx, yPx] = antennaPx;
  beginCircle(easel, antennaPx, 5);
  fill(easel, ink.halo);
  stroke(easel, ink.text, 2);
  beginCircle(easel, antennaPx, 1.5);
  fill(easel, ink.text);

  const roomPx = Math.max(Math.min(xPx, widthPx - xPx), Math.min(yPx, heightPx - yPx), 0);
  const radiusPx = Math.min(roomPx, widthPx / 2, heightPx / 2) - LABEL_MARGIN_PX;
  if (radiusPx < 2 * LEAST_RING_SPACING_PX) return;
  for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += SPOKE_STEP_DEG) {
    const [rightPx, upPx] = pointAt(azimuthDeg, radiusPx);
    label(easel, POINTS_OF_COMPASS[azimuthDeg] ?? `${azimuthDeg}°`, [xPx + rightPx, yPx - upPx]);
  }
}
