/**
 * Sums of w · exp(i k θ) over uneven angles θ, for a whole range of k at once: each term is spread on an even
 * grid by a Gaussian, and an FFT does the rest (Dutt and Rokhlin 1993; Greengard and Lee 2004).
 */
import FFT from 'fft.js';

/** Grid points to each side of a term. With a grid twice as long as the range of k, sums are good to 4e-7. */
const REACH = 7;
/** The Gaussian is exp(−SHARPNESS × distance²), in grid points. */
const SHARPNESS = (3 * Math.PI) / (4 * REACH);
const FADE = Math.exp(-2 * SHARPNESS);
const LEAST_SIZE = 32;

interface Transform {
  fft: FFT;
  /** Real and imaginary parts in turn; the grid has room to run over its end. */
  grid: Float64Array;
  output: Float64Array;
  /** What undoes the Gaussian, by |k|. */
  gains: Float64Array;
}

const transforms = new Map<number, Transform>();

function transformFor(count: number): Transform {
  const size = Math.max(LEAST_SIZE, 2 ** Math.ceil(Math.log2(2 * count)));
  const known = transforms.get(size);
  if (known) return known;
  const gains = new Float64Array(size / 4 + 1);
  for (let k = 0; k < gains.length; k++)
    gains[k] = Math.sqrt(SHARPNESS / Math.PI) * Math.exp(((Math.PI * k) / size) ** 2 / SHARPNESS);
  const made = {
    fft: new FFT(size),
    grid: new Float64Array(2 * (size + 2 * REACH)),
    output: new Float64Array(2 * size),
    gains,
  };
  transforms.set(size, made);
  return made;
}

function spread(terms: Float64Array, termCount: number, grid: Float64Array, size: number): void {
  grid.fill(0);
  for (let at = 0; at < 3 * termCount; at += 3) {
    const position = terms[at] * size;
    const real = terms[at + 1];
    const imaginary = terms[at + 2];
    const first = Math.floor(position) - REACH + 1;
    const distance = first - position;
    let weight = Math.exp(-SHARPNESS * distance * distance);
    let ratio = Math.exp(-SHARPNESS * (2 * distance + 1));
    for (let cell = 2 * (first & (size - 1)), end = cell + 4 * REACH; cell < end; cell += 2) {
      grid[cell] += weight * real;
      grid[cell + 1] += weight * imaginary;
      weight *= ratio;
      ratio *= FADE;
    }
  }
  for (let cell = 0; cell < 4 * REACH; cell++) grid[cell] += grid[2 * size + cell];
}

/**
 * `terms` holds θ in turns, then the two parts of w, for each term. Fills `sums` with the two parts for each of
 * `count` values of k, from −⌊count / 2⌋ up.
 */
export function griddedSums(terms: Float64Array, termCount: number, sums: Float64Array, count: number): void {
  const { fft, grid, output, gains } = transformFor(count);
  const { size } = fft;
  spread(terms, termCount, grid, size);
  fft.transform(output, grid);
  for (let i = 0, k = -(count >> 1); i < count; i++, k++) {
    // The forward transform has exp(−i k θ).
    const cell = 2 * (-k & (size - 1));
    const gain = gains[Math.abs(k)];
    sums[2 * i] = gain * output[cell];
    sums[2 * i + 1] = gain * output[cell + 1];
  }
}
