import { pointAt } from '../../../core/site/plane.ts';
import { furthestM, isInSight, toPixel } from '../viewport.ts';
import { beginCircle, type Easel, fill, label, stroke, traceLine } from './painter.ts';

const LEAST_RING_SPACING_PX = 55;
const MOST_RINGS = 60;
const SPOKE_STEP_DEG = 30;
const POINTS_OF_COMPASS: Record<number, string> = { 0: 'N', 90: 'E', 180: 'S', 270: 'W' };
const LABEL_MARGIN_PX = 16;
/** The compass's radius, as a share of the map's shorter side. */
const COMPASS_SHARE = 0.6;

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

/** The antenna, and a compass round it whose labels stop at the edge of the screen. */
export function paintCompass(easel: Easel): void {
  const { viewport, ink } = easel;
  const { antennaPx, widthPx, heightPx } = viewport;
  const [xPx, yPx] = antennaPx;
  beginCircle(easel, antennaPx, 5);
  fill(easel, ink.halo);
  stroke(easel, ink.text, 2);
  beginCircle(easel, antennaPx, 1.5);
  fill(easel, ink.text);

  if (!isInSight(viewport, antennaPx)) return;
  for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += SPOKE_STEP_DEG) {
    const [right, up] = pointAt(azimuthDeg, 1);
    const acrossPx = ((right > 0 ? widthPx - xPx : xPx) - LABEL_MARGIN_PX) / Math.abs(right);
    const alongPx = ((up > 0 ? yPx : heightPx - yPx) - LABEL_MARGIN_PX) / Math.abs(up);
    const outPx = Math.min(acrossPx, alongPx, COMPASS_SHARE * Math.min(widthPx, heightPx));
    if (outPx < LEAST_RING_SPACING_PX) continue;
    label(easel, POINTS_OF_COMPASS[azimuthDeg] ?? `${azimuthDeg}°`, [xPx + outPx * right, yPx - outPx * up]);
  }
}
