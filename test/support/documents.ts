/** Writers of the binary documents that the table readers take. */
import { deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';

/** A number may carry one of the spreadsheet's own date or time formats. */
export type SheetCell = string | number | null | { days: number; format: 'date' | 'clock' | 'both' };

const STYLES = { date: 1, clock: 2, both: 3 };
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function sheetXml(rows: SheetCell[][]) {
  const cellXml = (cell: SheetCell, place: string) => {
    if (cell === null) return '';
    if (typeof cell === 'string') return `<c r="${place}" t="inlineStr"><is><t>${cell}</t></is></c>`;
    if (typeof cell === 'number') return `<c r="${place}"><v>${cell}</v></c>`;
    return `<c r="${place}" s="${STYLES[cell.format]}"><v>${cell.days}</v></c>`;
  };
  const rowXml = (cells: SheetCell[], row: number) =>
    `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, `${'ABCDEFGH'[column]}${row + 1}`)).join('')}</row>`;
  return `<worksheet><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`;
}

export function workbook(sheets: Record<string, SheetCell[][]>) {
  const names = Object.keys(sheets);
  const forEach = (xml: (name: string, number: number) => string) =>
    names.map((name, index) => xml(name, index + 1)).join('');
  const parts = {
    '[Content_Types].xml': '<Types/>',
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets>${forEach((name, n) => `<sheet name="${name}" sheetId="${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${forEach((_, n) => `<Relationship Id="r${n}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}<Relationship Id="s" Type="${RELATIONS}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet><cellXfs>${[0, 14, 21, 22].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, index) => [`xl/worksheets/sheet${index + 1}.xml`, sheetXml(sheets[name])]),
    ),
  };
  const files = Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)]));
  return zipSync(files, { level: 0, mtime: '2021-03-14' });
}

export interface TestMatrix {
  size: [rows: number, columns: number];
  /** Column by column. */
  values: Float64Array | Uint8Array;
}

export function matFile(matrices: Record<string, TestMatrix>, isCompressed = false) {
  const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  const element = (type: number, data: Buffer) =>
    Buffer.concat([words(type, data.length), data, Buffer.alloc(-data.length & 7)]);
  const variables = Object.entries(matrices).map(([name, { size, values }]) => {
    const parts = [
      element(6, words(6, 0)),
      element(5, words(...size)),
      element(1, Buffer.from(name)),
      element(values instanceof Uint8Array ? 2 : 9, Buffer.from(values.buffer)),
    ];
    const matrix = element(14, Buffer.concat(parts));
    const packed = deflateSync(matrix);
    return isCompressed ? Buffer.concat([words(15, packed.length), packed]) : matrix;
  });
  return Buffer.concat([Buffer.from(`${'MATLAB 5.0 MAT-file'.padEnd(124)}\0\x01IM`), ...variables]);
}
