/** P(|T| ≤ √ν tan θ) for ν whole degrees of freedom: a finite series (Abramowitz and Stegun 26.7.3, 26.7.4). */
function centralProbability(angle: number, degreesOfFreedom: number): number {
  const cosine = Math.cos(angle);
  const odd = degreesOfFreedom % 2 === 1;
  let term = odd ? cosine : 1;
  let sum = 0;
  for (let power = odd ? 1 : 0; power <= degreesOfFreedom - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

/** The quantile of Student's t, for a probability above one half and whole degrees of freedom. */
export function studentQuantile(probability: number, degreesOfFreedom: number): number {
  if (degreesOfFreedom < 1) return NaN;
  let [low, high] = [0, Math.PI / 2];
  for (let round = 0; round < 52; round++) {
    const middle = (low + high) / 2;
    if (centralProbability(middle, degreesOfFreedom) < 2 * probability - 1) low = middle;
    else high = middle;
  }
  return Math.sqrt(degreesOfFreedom) * Math.tan(low);
}
