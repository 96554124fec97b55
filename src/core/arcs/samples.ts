import type { Arc } from './cut.ts';
import type { DetrendedArc } from './detrend.ts';

/** A detrended arc as the level needs it, in one array: STRIDE values for each sample in turn. */
export interface ArcSamples {
  originGpsS: number;
  values: Float32Array;
}

/** Where a sample keeps its seconds since the origin, sine of elevation, detrended SNR and azimuth. */
export const ELAPSED = 0;
export const X = 1;
export const Y = 2;
export const AZIMUTH = 3;
export const STRIDE = 4;

/** Single precision halves what a long record keeps, and still holds the phase to 0.0001 rad. */
export function packSamples({ pass, indices }: Arc, { elapsedS, x, y }: DetrendedArc): ArcSamples {
  const values = new Float32Array(STRIDE * x.length);
  for (let i = 0, at = 0; i < x.length; i++, at += STRIDE) {
    values[at + ELAPSED] = elapsedS[i];
    values[at + X] = x[i];
    values[at + Y] = y[i];
    values[at + AZIMUTH] = pass.azimuthDeg[indices[i]];
  }
  return { originGpsS: pass.startGpsS, values };
}
