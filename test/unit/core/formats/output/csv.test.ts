import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { writeCsv } from '../../../../../src/core/formats/output/csv.ts';

const cell = (value, decimals?: number) =>
  writeCsv([value], [{ name: 'x', value: (row) => row, decimals }]).slice(2, -1);

test('numbers have a point, and missing ones leave the cell empty', () => {
  expect([cell(-1.23456, 3), cell(-0.0001, 2), cell(12345678), cell(1 / 3), cell(2.5e-12)]).toEqual([
    '-1.235',
    '0.00',
    '12345678',
    '0.333333',
    '2.5e-12',
  ]);
  expect([cell(NaN, 2), cell(Infinity), cell(null), cell(false)]).toEqual(['', '', '', 'false']);
});

test('commas, quotes and line breaks survive a reader', () => {
  const text = 'Quay "A",\nnorth';
  expect(Papa.parse(cell(text), { delimiter: ',' }).data).toEqual([[text]]);
});

test('no text starts a formula, whichever separator the spreadsheet splits at', () => {
  expect(cell('=1+1')).toBe("'=1+1");
  const texts = fc.string({ unit: fc.constantFrom(...'=+-@ \t\r\n;,"a1'), maxLength: 8 });
  const isInert = (text: string) => {
    const csv = writeCsv([0], [{ name: text, value: () => text }]);
    const cells = [',', ';', '\t'].flatMap((delimiter) =>
      Papa.parse<string[]>(csv, { delimiter }).data.flat(),
    );
    return cells.every((content) => !/^\s*[=+\-@]/.test(content));
  };
  fc.assert(fc.property(texts, isInert), { seed: 1, numRuns: 2000 });
});
