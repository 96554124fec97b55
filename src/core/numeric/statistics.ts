/** Each of these gives NaN where there are too few values. */

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

export function rootMeanSquare(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return Math.sqrt(sum / values.length);
}

/** The sample standard deviation, over n − 1. */
export function standardDeviation(values: ArrayLike<number>): number {
  if (values.length < 2) return NaN;
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) ** 2;
  return Math.sqrt(sum / (values.length - 1));
}

function quantileInPlace(values: Float64Array, fraction: number): number {
  if (values.length === 0) return NaN;
  values.sort();
  const rank = fraction * (values.length - 1);
  const below = Math.floor(rank);
  return rank === below
    ? values[below]
    : values[below] + (rank - below) * (values[below + 1] - values[below]);
}

/** Interpolates linearly between ranks. */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  return quantileInPlace(new Float64Array(values), fraction);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** The standard deviation that the median magnitude of normal residuals implies. */
export function robustSigma(residuals: ArrayLike<number>): number {
  const magnitudes = new Float64Array(residuals.length);
  for (let i = 0; i < magnitudes.length; i++) magnitudes[i] = Math.abs(residuals[i]);
  return 1.4826 * quantileInPlace(magnitudes, 0.5);
}

/** Pearson's r; NaN where either series is constant. */
export function correlation(first: ArrayLike<number>, second: ArrayLike<number>): number {
  const [firstMean, secondMean] = [mean(first), mean(second)];
  let [product, firstSquares, secondSquares] = [0, 0, 0];
  for (let i = 0; i < first.length; i++) {
    product += (first[i] - firstMean) * (second[i] - secondMean);
    firstSquares += (first[i] - firstMean) ** 2;
    secondSquares += (second[i] - secondMean) ** 2;
  }
  return product / Math.sqrt(firstSquares * secondSquares);
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value));
}
