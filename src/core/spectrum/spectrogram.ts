/**
 * A short-time Fourier transform of a detrended arc against time, under a Gaussian window.
 * An oscillation of ν Hz means a height of ν λ / (2 |dx/dt|).
 */
import type { Range } from '../model/settings.ts';
import { lowerBound } from '../numeric/search.ts';
import { clamp, median } from '../numeric/statistics.ts';

const COLUMN_COUNT = 96;
const ROW_COUNTS: Range = [128, 400];
/** The window is cut at 2.5 standard deviations on either side. */
const SIGMAS_PER_WINDOW = 5;
const LEAST_SAMPLES = 6;

export interface TimedArc {
  /** Ascending. */
  timeS: Float64Array;
  x: Float64Array;
  y: Float64Array;
  wavelengthM: number;
}

export interface SpectrogramOptions {
  windowS: number;
  axis: 'frequency' | 'height';
  /** The heights to show, and among which the ridge is sought. */
  heightM: Range;
}

export interface Spectrogram {
  timeS: Float64Array;
  /** Hertz or metres, evenly spaced. */
  axis: Float64Array;
  /** For each time, a value for each of `axis`, in the units of y; NaN where the sampling cannot tell. */
  amplitude: Float32Array[];
  /**
   * The strongest oscillation at each time. NaN where it lies on an edge of the heights or makes less than one
   * cycle, and where the arc's end cuts the window so short that the peak is pulled aside.
   */
  ridgeHz: Float64Array;
  ridgeHeightM: Float64Array;
}

interface Window {
  /** From the window's centre. */
  offsetS: Float64Array;
  /** y less its local mean, times weights that sum to 1. */
  weighted: Float64Array;
  /** The frequency that one metre of height gives here. */
  hzPerM: number;
}

function windowAt({ timeS, x, y, wavelengthM }: TimedArc, centreS: number, windowS: number): Window | null {
  const from = lowerBound(timeS, centreS - windowS / 2);
  const to = lowerBound(timeS, centreS + windowS / 2);
  if (to - from < LEAST_SAMPLES) return null;
  const offsetS = timeS.slice(from, to).map((sampleS) => sampleS - centreS);
  const weights = offsetS.map((offset) => Math.exp(-0.5 * ((SIGMAS_PER_WINDOW * offset) / windowS) ** 2));
  const total = weights.reduce((sum, weight) => sum + weight);
  const average = (valueAt: (i: number) => number): number =>
    weights.reduce((sum, weight, i) => sum + weight * valueAt(i), 0) / total;
  const meanOffsetS = average((i) => offsetS[i]);
  const meanY = average((i) => y[from + i]);
  const xPerS =
    average((i) => (offsetS[i] - meanOffsetS) * x[from + i]) /
    average((i) => (offsetS[i] - meanOffsetS) ** 2);
  return {
    offsetS,
    weighted: weights.map((weight, i) => (weight * (y[from + i] - meanY)) / total),
    hzPerM: (2 * Math.abs(xPerS)) / wavelengthM,
  };
}

/** A direct sum and not an FFT, as samples may be missing. Each one's phasor is turned from row to row. */
function amplitudes(
  { offsetS, weighted }: Window,
  fromHz: number,
  stepHz: number,
  count: number,
): Float32Array {
  const real = new Float64Array(count);
  const imaginary = new Float64Array(count);
  for (let i = 0; i < offsetS.length; i++) {
    const radiansPerHz = 2 * Math.PI * offsetS[i];
    const stepCos = Math.cos(radiansPerHz * stepHz);
    const stepSin = Math.sin(radiansPerHz * stepHz);
    let cos = weighted[i] * Math.cos(radiansPerHz * fromHz);
    let sin = weighted[i] * Math.sin(radiansPerHz * fromHz);
    for (let row = 0; row < count; row++) {
      real[row] += cos;
      imaginary[row] += sin;
      const turned = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = turned;
    }
  }
  return Float32Array.from(real, (value, row) => 2 * Math.hypot(value, imaginary[row]));
}

/** The fractional row of the highest value among some rows. A Gaussian's logarithm is a parabola. */
function ridgeRow(column: Float32Array, [fromRow, toRow]: Range): number {
  let best = Math.max(0, Math.floor(fromRow));
  for (let row = best; row <= toRow; row++) if (column[row] > column[best]) best = row;
  const [before, middle, after] = [best - 1, best, best + 1].map((row) => Math.log(column[row]));
  if (!(middle > before && middle >= after)) return NaN;
  return best + (after - before) / (2 * (2 * middle - before - after));
}

function evenlySpaced([from, to]: Range, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
}

/** Rows lie no further apart than the standard deviation of a peak. */
function rowAxis(options: SpectrogramOptions, fastestHzPerM: number, nyquistHz: number): Float64Array {
  const [lowM, highM] = options.heightM;
  const topHz = Math.min(nyquistHz, highM * fastestHzPerM);
  const spanHz = options.axis === 'height' ? (highM - lowM) * fastestHzPerM : topHz;
  const peakSigmaHz = SIGMAS_PER_WINDOW / (2 * Math.PI * options.windowS);
  const count = clamp(Math.ceil(spanHz / peakSigmaHz), ...ROW_COUNTS);
  return evenlySpaced(options.axis === 'height' ? options.heightM : [0, topHz], count);
}

export function spectrogram(arc: TimedArc, options: SpectrogramOptions): Spectrogram {
  const timeS = evenlySpaced([arc.timeS[0], arc.timeS[arc.timeS.length - 1]], COLUMN_COUNT);
  const windows = Array.from(timeS, (centreS) => windowAt(arc, centreS, options.windowS));
  const nyquistHz = 0.5 / median(arc.timeS.slice(1).map((sampleS, i) => sampleS - arc.timeS[i]));
  const axis = rowAxis(options, Math.max(...windows.map((local) => local?.hzPerM ?? 0)), nyquistHz);
  const ridgeHz = new Float64Array(COLUMN_COUNT).fill(NaN);
  const amplitude = windows.map((local, at) => {
    if (!local) return new Float32Array(axis.length).fill(NaN);
    const hzPerUnit = options.axis === 'height' ? local.hzPerM : 1;
    const [fromHz, stepHz] = [axis[0] * hzPerUnit, (axis[1] - axis[0]) * hzPerUnit];
    const rowOf = (frequencyHz: number): number => (frequencyHz - fromHz) / stepHz;
    const column = amplitudes(local, fromHz, stepHz, axis.length);
    column.fill(NaN, Math.max(0, Math.round(rowOf(nyquistHz)) + 1));
    const [lowRow, highRow] = options.heightM.map((heightM) => rowOf(heightM * local.hzPerM));
    const peakHz = fromHz + stepHz * ridgeRow(column, [lowRow, Math.min(highRow, axis.length)]);
    const reachS = Math.min(-local.offsetS[0], local.offsetS[local.offsetS.length - 1]);
    if (peakHz * options.windowS >= 1 && reachS >= options.windowS / SIGMAS_PER_WINDOW) ridgeHz[at] = peakHz;
    return column;
  });
  const ridgeHeightM = ridgeHz.map((frequencyHz, at) => frequencyHz / (windows[at]?.hzPerM ?? NaN));
  return { timeS, axis, amplitude, ridgeHz, ridgeHeightM };
}
