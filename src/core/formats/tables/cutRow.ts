/** A last line with no line ending may be whole, or cut anywhere. Its last cell is judged by those above it. */
import { contentOf } from './cellContent.ts';
import { isMissing, plainNumber } from './numberCells.ts';
import type { Table } from './table.ts';

export const CUT_CAUSE = 'The last line seems to have been cut short, so it was left out.';

const FEWEST_TO_JUDGE_BY = 5;

const decimals = (cell: string): number => /[.,](\d*)$/.exec(cell)?.[1].length ?? 0;
const size = (cell: string): number => Math.abs(plainNumber(cell));

function cellsAbove(row: string[], table: Table): string[] {
  const cells = table.sample.slice(0, -1).map((each) => each[row.length - 1] ?? '');
  return isMissing(row.at(-1) ?? '') ? [] : cells.filter((cell) => !isMissing(cell));
}

export function isCutRow(row: string[], table: Table): boolean {
  const [last, others] = [row.at(-1) ?? '', cellsAbove(row, table)];
  if (others.length < FEWEST_TO_JUDGE_BY) return false;
  if (contentOf(last) === 'date')
    return others.every(({ length }) => length === others[0].length && length > last.length);
  const usualDecimals = decimals(others[0]);
  if (usualDecimals > decimals(last) && others.every((cell) => decimals(cell) === usualDecimals)) return true;
  return /^-?\d+$/.test(last) && others.every((cell) => size(cell) >= 10 && size(cell) > 3 * size(last));
}

/** Its last number has fewer digits than some above it, which proves nothing. */
export function mayBeCutRow(row: string[], table: Table): boolean {
  const digits = (cell: string): number => cell.replace(/\D/g, '').length;
  const [last, others] = [row.at(-1) ?? '', cellsAbove(row, table)];
  const hasAllDecimals = decimals(last) > 0 && others.every((cell) => decimals(cell) <= decimals(last));
  return !hasAllDecimals && others.some((cell) => digits(cell) > digits(last));
}
