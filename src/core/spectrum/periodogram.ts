/**
 * The Lomb-Scargle periodogram of `y` against `x = sin(elevation)`, on a height axis: ω = 4π h / λ.
 * Power is normalised by twice the sample variance, so noise alone averages 1.
 */

export interface Series {
  x: Float64Array;
  /** With its mean removed. */
  y: Float64Array;
  wavelengthM: number;
  /** Fit a constant with each sinusoid (the floating-mean form). */
  generalised: boolean;
}

export interface HeightGrid {
  fromM: number;
  stepM: number;
  count: number;
}

/** y ≈ cosine × cos ωx + sine × sin ωx + offset. */
export interface Sinusoid {
  cosine: number;
  sine: number;
  offset: number;
  /** The sum of squares that it explains. */
  explained: number;
}

/** Sums over the samples of y cos, y sin, cos², cos sin, cos and sin. */
function fitSums(
  series: Series,
  yc: number,
  ys: number,
  cc: number,
  cs: number,
  c: number,
  s: number,
): Sinusoid {
  const count = series.x.length;
  const meanCos = series.generalised ? c / count : 0;
  const meanSin = series.generalised ? s / count : 0;
  const cosCos = cc - meanCos * c;
  const cosSin = cs - meanCos * s;
  const sinSin = count - cc - meanSin * s;
  const determinant = cosCos * sinSin - cosSin * cosSin;
  if (!(determinant > 1e-12 * count * count)) return { cosine: 0, sine: 0, offset: 0, explained: 0 };
  const cosine = (yc * sinSin - ys * cosSin) / determinant;
  const sine = (ys * cosCos - yc * cosSin) / determinant;
  return { cosine, sine, offset: -cosine * meanCos - sine * meanSin, explained: cosine * yc + sine * ys };
}

export function fitSinusoid(series: Series, heightM: number): Sinusoid {
  const { x, y } = series;
  const omega = (4 * Math.PI * heightM) / series.wavelengthM;
  let yc = 0,
    ys = 0,
    cc = 0,
    cs = 0,
    sumCos = 0,
    sumSin = 0;
  for (let i = 0; i < x.length; i++) {
    const c = Math.cos(omega * x[i]);
    const s = Math.sin(omega * x[i]);
    yc += y[i] * c;
    ys += y[i] * s;
    cc += c * c;
    cs += c * s;
    sumCos += c;
    sumSin += s;
  }
  return fitSums(series, yc, ys, cc, cs, sumCos, sumSin);
}

/** What `explained` is divided by to give power. */
export function powerNormaliser(y: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < y.length; i++) squares += y[i] * y[i];
  return (2 * squares) / (y.length - 1) || Infinity;
}

/** For each sample: cos and sin at the current height, then cos and sin of one step. */
let phasors = new Float64Array(0);

function startPhasors({ x, wavelengthM }: Series, { fromM, stepM }: HeightGrid): Float64Array {
  if (phasors.length < 4 * x.length) phasors = new Float64Array(8 * x.length);
  const radiansPerM = (4 * Math.PI) / wavelengthM;
  for (let i = 0; i < x.length; i++) {
    phasors[4 * i] = Math.cos(radiansPerM * fromM * x[i]);
    phasors[4 * i + 1] = Math.sin(radiansPerM * fromM * x[i]);
    phasors[4 * i + 2] = Math.cos(radiansPerM * stepM * x[i]);
    phasors[4 * i + 3] = Math.sin(radiansPerM * stepM * x[i]);
  }
  return phasors;
}

/** Each sample's phasor is turned from one height to the next, so the inner loop has no trigonometry. */
export function periodogram(series: Series, grid: HeightGrid): Float64Array {
  const { y } = series;
  const state = startPhasors(series, grid);
  const normaliser = powerNormaliser(y);
  const power = new Float64Array(grid.count);
  for (let k = 0; k < grid.count; k++) {
    let yc = 0,
      ys = 0,
      cc = 0,
      cs = 0,
      sumCos = 0,
      sumSin = 0;
    for (let i = 0, at = 0; i < y.length; i++, at += 4) {
      const c = state[at];
      const s = state[at + 1];
      yc += y[i] * c;
      ys += y[i] * s;
      cc += c * c;
      cs += c * s;
      sumCos += c;
      sumSin += s;
      state[at] = c * state[at + 2] - s * state[at + 3];
      state[at + 1] = s * state[at + 2] + c * state[at + 3];
    }
    power[k] = fitSums(series, yc, ys, cc, cs, sumCos, sumSin).explained / normaliser;
  }
  return power;
}
