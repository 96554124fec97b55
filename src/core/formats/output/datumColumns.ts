import type { Datum } from '../../model/results.ts';
import type { CsvColumn } from './csv.ts';

/** The last columns of every table of levels. CSV has no comment lines, so each row names its datum. */
export function datumColumns(datum: Datum): CsvColumn<unknown>[] {
  const note = [
    ...(datum.rateMPerS === 0 ? [] : ['Land motion removed.']),
    ...(datum.note === '' ? [] : ["Carries the uncertainty of the antenna's phase centre."]),
  ].join(' ');
  return [
    { name: 'datum', value: () => datum.kind },
    { name: 'datum_note', value: () => note },
  ];
}
