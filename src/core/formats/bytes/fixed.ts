/** A number at the right of a field, as Fortran's I and F formats write it. */
export function fixed(value: number, width: number, decimals: number = 0): string {
  return value.toFixed(decimals).padStart(width);
}
