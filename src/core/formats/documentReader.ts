import type { Gauge } from '../model/files.ts';
import { readAll } from './bytes/readAll.ts';
import { unreadFile, type Reader } from './reader.ts';

/** The last resort: reads a gauge CSV of ISO times in UTC and levels in metres. */
export const documentReader: Reader = {
  matches: () => true,
  async read(stream, { name }) {
    const [header, ...lines] = new TextDecoder().decode(await readAll(stream)).split(/\r?\n/);
    const rows = lines.filter((line) => line !== '').map((line) => line.split(','));
    if (header !== 'time_utc,water_level_m' || rows.length === 0) {
      const why = { cause: 'This is not a file that Seaglint reads.', remedy: 'Remove it.' };
      return unreadFile(name, 'Unknown', why);
    }
    const timeUtcS = Float64Array.from(rows, ([time]) => Date.parse(time) / 1000);
    const sensors = [{ name: 'water_level_m', levelM: Float64Array.from(rows, ([, level]) => Number(level)) }];
    const content: Gauge = { kind: 'gauge', timeUtcS, sensors };
    const [firstUtcS, lastUtcS] = [timeUtcS[0], timeUtcS[rows.length - 1]];
    return { name, format: 'Gauge table', content, firstUtcS, lastUtcS, problems: [] };
  },
};
