import { isMissing } from './numberCells.ts';
import type { Table } from './table.ts';

export const CUT_CAUSE = 'The last line seems to have been cut short, so it was left out.';

/** With no line ending, a last cell with fewer decimals than all the others has lost some. */
export function isCutRow(row: string[], table: Table): boolean {
  const decimals = (cell: string = ''): number => /[.,](\d*)$/.exec(cell)?.[1].length ?? 0;
  const others = table.sample
    .slice(0, -1)
    .map((each) => each[row.length - 1])
    .filter((cell) => cell && !isMissing(cell));
  const usual = new Set(others.map(decimals));
  return (
    others.length > 4 &&
    usual.size === 1 &&
    decimals(row.at(-1)) < [...usual][0] &&
    !isMissing(row.at(-1) ?? '')
  );
}
