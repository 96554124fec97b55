import { formatUtc } from '../../gnss/time.ts';
import type { Analysis } from '../../model/results.ts';
import { writeCsv } from './csv.ts';
import { datumColumns } from './datumColumns.ts';

export function levelCsv({ level, datum }: Analysis): string {
  return writeCsv<number>(level.timeUtcS.keys(), [
    { name: 'time_utc', value: (i) => formatUtc(level.timeUtcS[i]) },
    { name: 'height_m', value: (i) => level.heightM[i], decimals: 4 },
    { name: 'level_m', value: (i) => level.levelM[i], decimals: 4 },
    { name: 'sigma_m', value: (i) => level.sigmaM[i], decimals: 5 },
    { name: 'method', value: (i) => level.method[i] },
    ...datumColumns(datum),
  ]);
}
