import { plainNumber } from '../numberCells.ts';
import type { Column } from '../table.ts';

/** Seconds on the file's own clock: from 1970 for a whole time, from midnight for a time of day. */
export interface WallTime {
  wallS: number;
  zone?: string;
}

export interface TimeSource {
  columns: Column[];
  read(row: string[]): WallTime | null;
}

/** A part of the time that has no column counts as zero. */
export function numberIn(row: string[], column?: Column): number {
  return column ? plainNumber(row[column.index]) : 0;
}

export function present(columns: (Column | undefined)[]): Column[] {
  return columns.filter((column) => column !== undefined);
}
