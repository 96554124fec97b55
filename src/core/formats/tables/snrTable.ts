import { textOf } from '../bytes/ascii.ts';
import { scanLines } from '../bytes/lines.ts';
import { Refusal, type Reader } from '../reader.ts';
import { ByteCursor } from '../bytes/cursor.ts';
import { CUT_CAUSE, isCutRow } from './cutRow.ts';
import { Findings } from './findings.ts';
import { decodeText } from './grids/decode.ts';
import { splitCells } from './grids/splitCells.ts';
import { isOneColumn, textGrid } from './grids/textGrid.ts';
import { findSnrColumns } from './snr/snrColumns.ts';
import { SnrRows } from './snr/snrRows.ts';
import { findTable, type Table } from './table.ts';
import { refusedTable, tableFile } from './tableFile.ts';

const HEAD_BYTES = 1 << 16;

function tableIn(head: Uint8Array): Table | null {
  // Spares every other file the search for a table.
  if (!/sat|sv|prn/i.test(textOf(head, 0, 4096)) || head.includes(0)) return null;
  const text = decodeText(head);
  if (/^\s*[[{<]/.test(text)) return null;
  const wholeLines = text.slice(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
  // Lines that each stand in one quoted cell are left to the reader of whole documents.
  const table = isOneColumn(wholeLines.split(/[\r\n]+/, 100)) ? null : findTable(textGrid(wholeLines));
  return table && findSnrColumns(table) ? table : null;
}

/** SNR, angles or both as text, a row for each time and satellite. It is understood from its start, then streamed. */
export const snrTableReader: Reader = {
  matches: (head) => tableIn(head) !== null,
  async read(stream, context) {
    const cursor = new ByteCursor(stream);
    const table = tableIn(await cursor.peek(HEAD_BYTES));
    const columns = table && findSnrColumns(table);
    if (!table || !columns)
      throw new Refusal('The table stops before its first row.', 'Download or export it again.');
    const findings = new Findings(context);
    try {
      const rows = new SnrRows(table, columns, findings);
      const [firstLine, separator = ' '] = [table.grid.lineOf(table.rows[0]), table.grid.separator];
      await scanLines(cursor.take(), (bytes, start, end, line, ended) => {
        if (line < firstLine) return;
        const row = splitCells(textOf(bytes, start, end), separator);
        if (!ended && isCutRow(row, table)) rows.bad.add(line, CUT_CAUSE);
        else rows.add(row, line);
      });
      return tableFile(table, findings, rows.finish());
    } catch (error) {
      return refusedTable(table, findings, error);
    }
  },
};
