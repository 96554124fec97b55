/** First and last row, both included. */
type Run = [first: number, last: number];

/** The unbroken runs of the rows that are wanted. */
export function runsOf(timeS: Float64Array, gapS: number, isWanted: (row: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let row = 0; row < timeS.length; row++) {
    if (!isWanted(row)) continue;
    const open = runs.at(-1);
    if (open && open[1] === row - 1 && timeS[row] - timeS[row - 1] <= gapS) open[1] = row;
    else runs.push([row, row]);
  }
  return runs;
}
