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
  const text = `${seed} ${name}`;
  for (let i = 0; i < text.length; i++) key = hash(scramble(key + 1), text.charCodeAt(i));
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

function blend(u: number, before: number, start: number, end: number, after: number): number {
  const v = 1 - u;
  const inner = (4 + u * u * (3 * u - 6)) * start + (4 + v * v * (3 * v - 6)) * end;
  return (v * v * v * before + inner + u * u * u * after) / (6 * SPLINE_SIGMA);
}

/** A smooth curve of unit variance that forgets its past in about two units of `at`. */
export function smoothNoiseAt(key: number, at: number): number {
  const knot = Math.floor(at);
  const normal = (offset: number): number => normalAt(key, knot + offset);
  return blend(at - knot, normal(-1), normal(0), normal(1), normal(2));
}

/** `normalAt` from an index on. */
export function fillNormal(values: Float32Array, key: number, first: number): void {
  for (let i = 0; i < values.length; i++) values[i] = normalAt(key, first + i);
}

/** `smoothNoiseAt` in even steps, drawing each knot only once. */
export function fillSmoothNoise(values: Float32Array, key: number, from: number, step: number): void {
  const first = Math.floor(from);
  const knots = new Float32Array(Math.ceil(values.length * step) + 5);
  fillNormal(knots, key, first - 1);
  for (let i = 0; i < values.length; i++) {
    const at = from - first + i * step;
    const knot = Math.floor(at);
    values[i] = blend(at - knot, knots[knot], knots[knot + 1], knots[knot + 2], knots[knot + 3]);
  }
}
