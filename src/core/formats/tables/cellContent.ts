import { isMissing, splitNumber } from './numberCells.ts';
import { parseClock, parseStamp } from './time/stamps.ts';

export type CellContent = 'empty' | 'date' | 'clock' | 'number' | 'text';

export function contentOf(cell: string): CellContent {
  if (!/[\d０-９]/.test(cell) || cell[0] === '#') return isMissing(cell) ? 'empty' : 'text';
  if (parseStamp(cell)) return 'date';
  if (splitNumber(cell)) return 'number';
  return parseClock(cell) ? 'clock' : 'text';
}
