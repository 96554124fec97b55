import { unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { DAY_S } from '../../../gnss/time.ts';
import { describeSize, LIMITS } from '../../limits.ts';
import { Refusal } from '../../reader.ts';
import { gridOf, type Grid } from './grid.ts';

const SAVE_AS_CSV = 'Open it in a spreadsheet program and save the table as CSV.';
const DAY_ZERO_S = Date.UTC(1899, 11, 30) / 1000;

/** A spreadsheet's times carry no zone, and a time of day is a date on its day zero. */
function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '');
  const wallS = Math.round(cell.getTime() / 1000);
  if (wallS === DAY_ZERO_S + DAY_S) return '24:00:00';
  const written = new Date(wallS * 1000).toJSON() ?? '';
  return written.slice(wallS < DAY_ZERO_S + DAY_S ? 11 : 0, 19).replace('T', ' ');
}

function unpackedBytes(bytes: Uint8Array): number {
  let total = 0;
  unzipSync(bytes, {
    filter: ({ originalSize }) => {
      total += originalSize;
      return false;
    },
  });
  return total;
}

export async function workbookGrids(bytes: Uint8Array<ArrayBuffer>): Promise<Grid[]> {
  try {
    if (unpackedBytes(bytes) > LIMITS.treeBytes)
      throw new Refusal(
        `The workbook unpacks to more than the limit of ${describeSize(LIMITS.treeBytes)}.`,
        SAVE_AS_CSV,
      );
    const sheets = await readWorkbook(bytes.buffer);
    return sheets.map(({ sheet, data }) =>
      gridOf(
        'Excel',
        sheet,
        data.map((row) => row.map(cellText)),
      ),
    );
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal('The file is damaged, or is not an Excel workbook (.xlsx).', SAVE_AS_CSV);
  }
}
