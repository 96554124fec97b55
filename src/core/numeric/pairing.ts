import { lowerBound } from './search.ts';

/**
 * Pairs the indices of two ascending lists, closest values first, using each index at most once.
 * The pairs come in the order of the first list.
 */
export function pairNearest(
  first: ArrayLike<number>,
  second: ArrayLike<number>,
  maxDistance: number,
): [number, number][] {
  const candidates: { i: number; j: number; distance: number }[] = [];
  for (let i = 0; i < first.length; i++) {
    const from = lowerBound(second, first[i] - maxDistance);
    for (let j = from; j < second.length && second[j] <= first[i] + maxDistance; j++) {
      candidates.push({ i, j, distance: Math.abs(first[i] - second[j]) });
    }
  }
  candidates.sort((a, b) => a.distance - b.distance);

  const partner = new Int32Array(first.length).fill(-1);
  const taken = new Uint8Array(second.length);
  for (const { i, j } of candidates) {
    if (partner[i] >= 0 || taken[j]) continue;
    partner[i] = j;
    taken[j] = 1;
  }
  return Array.from(partner, (j, i): [number, number] => [i, j]).filter(([, j]) => j >= 0);
}
