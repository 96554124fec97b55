import { MINUS, POINT, ZERO } from './ascii.ts';

/** A number at the right of a field, as Fortran's I and F formats write it. */
export function fixed(value: number, width: number, decimals: number = 0): string {
  return value.toFixed(decimals).padStart(width);
}

/** For ASCII only. */
export function putText(bytes: Uint8Array, at: number, text: string): void {
  for (let i = 0; i < text.length; i++) bytes[at + i] = text.charCodeAt(i);
}

/** Writes at least `fewest` digits backwards from `end`, and returns where they start. */
function putDigits(bytes: Uint8Array, end: number, value: number, fewest: number): number {
  let at = end;
  for (let rest = value | 0; rest > 0 || end - at < fewest;) {
    const tens = (rest / 10) | 0;
    bytes[--at] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  return at;
}

const SCALES = Int32Array.from({ length: 10 }, (_, decimals) => 10 ** decimals);

/** As `fixed`, but straight into a blank field that ends at `end`. Up to nine digits on either side. */
export function putNumber(bytes: Uint8Array, end: number, value: number, decimals: number): void {
  const scale = SCALES[decimals];
  const scaled = Math.floor(Math.abs(value) * scale + 0.5);
  const whole = Math.floor(scaled / scale);
  let at = putDigits(bytes, end, scaled - whole * scale, decimals);
  if (decimals > 0) bytes[--at] = POINT;
  at = putDigits(bytes, at, whole, 1);
  if (value < 0) bytes[at - 1] = MINUS;
}
