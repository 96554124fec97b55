import type { LoadedFile, TablePreview } from '../../model/files.ts';
import { Refusal } from '../reader.ts';
import type { Findings } from './findings.ts';
import type { Table } from './table.ts';

const PREVIEW_ROWS = 8;
const PREVIEW_CELL_LENGTH = 80;
const HOLDINGS: Record<string, string | undefined> = {
  gauge: 'gauge',
  wind: 'wind',
  observations: 'SNR',
  angles: 'azimuth and elevation',
};

function previewOf({ columns, grid, rows }: Table, { understood, stations }: Findings): TablePreview {
  const first = Array.from(rows.subarray(0, 5 * PREVIEW_ROWS), (index) => grid.row(index)).filter(
    ({ length }) => length > 0,
  );
  const cellsOf = (row: string[]): string[] =>
    columns.map(({ index }) => (row[index] ?? '').slice(0, PREVIEW_CELL_LENGTH));
  return {
    columns: columns.map(({ label }) => label),
    rows: first.slice(0, PREVIEW_ROWS).map(cellsOf),
    understood,
    ...(stations && { stations }),
  };
}

export function tableFile(
  table: Table,
  findings: Findings,
  read: Pick<LoadedFile, 'content' | 'firstUtcS' | 'lastUtcS'>,
): LoadedFile {
  const { file: name, problems, questions, understood } = findings;
  const format = [table.grid.format, HOLDINGS[read.content?.kind ?? understood.kind ?? ''], 'table']
    .filter(Boolean)
    .join(' ');
  return {
    ...read,
    name,
    format,
    problems,
    ...(questions.length > 0 && { questions }),
    preview: previewOf(table, findings),
  };
}

/** A table that gave nothing keeps its preview and questions, so that the user can put it right. */
export function refusedTable(table: Table, findings: Findings, error: unknown): LoadedFile {
  if (!(error instanceof Refusal)) throw error;
  const refused = error.toFile(findings.file);
  const firstBadRow = findings.problems.filter(({ line }) => line !== undefined).slice(0, 1);
  return { ...tableFile(table, findings, refused), problems: [...refused.problems, ...firstBadRow] };
}
