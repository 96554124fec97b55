import type { Agreement } from '../model/results.ts';
import { correlation, mean, rootMeanSquare, standardDeviation } from '../numeric/statistics.ts';

/** Two series at the places where both have a value. */
export function commonValues(
  first: ArrayLike<number>,
  second: ArrayLike<number>,
): [Float64Array, Float64Array] {
  const [firstKept, secondKept] = [new Float64Array(first.length), new Float64Array(first.length)];
  let count = 0;
  for (let i = 0; i < first.length; i++) {
    if (!Number.isFinite(first[i] + second[i])) continue;
    firstKept[count] = first[i];
    secondKept[count++] = second[i];
  }
  return [firstKept.subarray(0, count), secondKept.subarray(0, count)];
}

/** The mean of first − second where both have a value; NaN where they never do. */
export function meanDifference(first: ArrayLike<number>, second: ArrayLike<number>): number {
  const [a, b] = commonValues(first, second);
  return mean(a) - mean(b);
}

/** First − second at every place, less the mean of that difference. */
export function centredDifference(first: Float64Array, second: Float64Array): Float64Array {
  const offset = meanDifference(first, second);
  return first.map((value, i) => value - second[i] - offset);
}

/** One point always agrees with itself once the means are gone, and two always correlate: those give NaN. */
export function agreement(firstM: ArrayLike<number>, secondM: ArrayLike<number>): Agreement {
  const [first, second] = commonValues(firstM, secondM);
  const differenceM = centredDifference(first, second);
  return {
    count: first.length,
    rmsM: first.length < 2 ? NaN : rootMeanSquare(differenceM),
    standardDeviationM: standardDeviation(differenceM),
    correlation: first.length < 3 ? NaN : correlation(first, second),
  };
}
