/** The first index of an ascending list whose value is at least `value`, or the length. */
export function lowerBound(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of an ascending list whose value is closest, or −1 if it is empty. */
export function nearestIndex(ascending: ArrayLike<number>, value: number): number {
  const above = lowerBound(ascending, value);
  if (above === ascending.length) return above - 1;
  return above > 0 && value - ascending[above - 1] <= ascending[above] - value ? above - 1 : above;
}
