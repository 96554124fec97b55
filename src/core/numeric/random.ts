/**
 * Random numbers with no state: each is a hash of a stream's key and a place in that stream.
 * So any part of a series can be made alone, in any order.
 */

/** The finishing step of MurmurHash3. */
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

function hash(key: number, index: number): number {
  return scramble(scramble(index) ^ key);
}

export function streamKey(seed: number, name: string): number {
  let key = 0;
  for (const character of `${seed} ${name}`) key = hash(scramble(key + 1), character.charCodeAt(0));
  return key;
}

/** From 0 up to 1. The index is a whole number of 32 bits. */
export function uniformAt(key: number, index: number): number {
  return (hash(key, index) >>> 0) / 2 ** 32;
}

const FOUR_BYTES_SIGMA = Math.sqrt((256 ** 2 - 1) / 3);

/** Close to standard normal, and never beyond ±3.5: the sum of four random bytes. */
export function normalAt(key: number, index: number): number {
  const bits = hash(key, index);
  return (
    ((bits & 255) + ((bits >>> 8) & 255) + ((bits >>> 16) & 255) + (bits >>> 24) - 510) / FOUR_BYTES_SIGMA
  );
}

/** The root of the integral of a squared cubic B-spline. */
const SPLINE_SIGMA = Math.sqrt(151 / 315);

/** A smooth curve of unit variance that forgets its past in about two units of `at`. */
export function smoothNoiseAt(key: number, at: number): number {
  const knot = Math.floor(at);
  const u = at - knot;
  const v = 1 - u;
  const sum =
    v * v * v * normalAt(key, knot - 1) +
    (4 + u * u * (3 * u - 6)) * normalAt(key, knot) +
    (4 + v * v * (3 * v - 6)) * normalAt(key, knot + 1) +
    u * u * u * normalAt(key, knot + 2);
  return sum / (6 * SPLINE_SIGMA);
}
