import type { ArcResult } from './results.ts';

/** One arc's samples and periodogram, for looking at. */
export interface ArcDetail {
  arc: ArcResult;
  timeUtcS: Float64Array;
  azimuthDeg: Float64Array;
  /** Without refraction. */
  elevationDeg: Float64Array;
  /** Sine of the apparent elevation: the periodogram's abscissa. */
  sineElevation: Float64Array;
  snrDbHz: Float64Array;
  trendDbHz: Float64Array;
  /** What the periodogram saw, in dB or linear units as the settings say. */
  detrended: Float64Array;
  /** The best plain sinusoid at the peak; NaN with no peak. */
  fittedWave: Float64Array;
  periodogram: {
    heightM: Float64Array;
    power: Float64Array;
    peak: { heightM: number; power: number } | null;
    secondPeak: { heightM: number; power: number } | null;
  };
  /** For a piece of a split arc: the whole arc's SNR and all its pieces. */
  whole: { timeUtcS: Float64Array; snrDbHz: Float64Array; pieces: ArcResult[] } | null;
}

/** All periodograms on one grid, in time order, each scaled to a peak of 1. Long records are thinned. */
export interface PeriodogramMap {
  arcIds: string[];
  timeUtcS: Float64Array;
  heightM: Float64Array;
  /** One row of `heightM.length` for each arc. */
  power: Float32Array[];
}

/** A thinned pass of one satellite, masked or not, with the SNR of one signal. */
export interface SkyTrack {
  satellite: string;
  signal: string;
  wavelengthM: number;
  timeUtcS: Float64Array;
  azimuthDeg: Float32Array;
  elevationDeg: Float32Array;
  /** NaN where there is none. */
  snrDbHz: Float32Array;
  /** 1 where the sample passes the mask, polygons included. */
  inMask: Uint8Array;
}

/** What each P-ratio threshold would keep, the other settings unchanged. */
export interface ThresholdCurve {
  pRatio: number[];
  arcsKept: number[];
  /** Of the kept arcs, against the gauge or else the level; NaN with too few. */
  rmsM: number[];
  against: 'gauge' | 'level';
}
