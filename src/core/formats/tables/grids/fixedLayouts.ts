/** Providers' layouts that do not describe themselves, restated as ordinary tables. */
import { gridOf, type Grid } from './grid.ts';

const UHSLC_TITLE = /^\d{3}[A-Z ].{39} \d{4} \d{5}[NS] \d{6}[EW] ([-\d ]\d{3}) /;
const UHSLC_ROW = /^\d{3}.{8}(\d{4})([ \d]\d)([ \d]\d)([12])((?:[-\d ]{4}\d)*)/;
const PSMSL_ROW = /^ *\d{4}(\.\d{4})?; *-?\d+; *(\d+|[NY]);[01]{3}\s*$/;

/** The University of Hawaii's hourly files: a title for each year, then twelve hours to a line, in millimetres. */
function uhslcGrid(lines: string[]): Grid {
  const rows = [['time', 'sea level (mm)']];
  const lineNumbers = [1];
  let zone = '';
  lines.forEach((line, index) => {
    const tenthsOfHours = UHSLC_TITLE.exec(line)?.[1];
    if (tenthsOfHours !== undefined) {
      zone = `UTC${+tenthsOfHours < 0 ? '' : '+'}${+tenthsOfHours / 10}`;
      return;
    }
    const [, year, month, day, half, values = ''] = UHSLC_ROW.exec(line) ?? [];
    const hours = (values.match(/.{5}/g) ?? []).map((value, hour) => [
      `${year}-${+month}-${+day} ${hour + 12 * (+half - 1)}:00 ${zone}`,
      value,
    ]);
    // A line that is not whole is passed on as it stands, to be reported.
    for (const row of hours.length === 12 ? hours : [[line]]) lineNumbers[rows.push(row) - 1] = index + 1;
  });
  return { ...gridOf('UHSLC hourly', '', rows), lineOf: (index) => lineNumbers[index] };
}

/** The Permanent Service for Mean Sea Level's monthly and annual means. */
function psmslGrid(lines: string[]): Grid {
  const rows = lines.map((line) => {
    const [year, level = '', , attention] = line.split(';');
    // A row without its last field may have been cut inside its value.
    return attention === undefined ? [line] : [/^ *\d{4}$/.test(year) ? `${year}.5` : year, level];
  });
  return {
    ...gridOf('PSMSL', '', [['decimal year (UTC)', 'sea level (mm)'], ...rows]),
    lineOf: (index) => index,
  };
}

/** The exchange format of German and Dutch water offices, whose header runs each key into its value. */
function zrxpGrid(lines: string[]): Grid {
  const keys = new Map<string, string>();
  const rows = lines.map((line) => {
    for (const [, key, value] of line.matchAll(
      /(?:^#|\|\*\||;\*;)(SANR|SNAME|CNAME|CUNIT|RINVAL|TZ)([^|;]*)/g,
    ))
      keys.set(key, value);
    if (line.startsWith('#') || line.trim() === '') return [];
    const [time, value = ''] = line.trim().split(/\s+/);
    const series = [keys.get('SNAME') ?? keys.get('SANR'), keys.get('CNAME')].filter(Boolean).join(', ');
    const isMissing = +value === Number(keys.get('RINVAL') ?? -777);
    return [time, isMissing ? '' : value, keys.get('CUNIT') ?? '', keys.get('TZ') ?? '', series];
  });
  const header = ['time', 'value', 'unit', 'time zone', 'station'];
  return { ...gridOf('ZRXP', '', [header, ...rows]), lineOf: (index) => index };
}

const LAYOUTS: [firstLine: RegExp, restate: (lines: string[]) => Grid][] = [
  [UHSLC_TITLE, uhslcGrid],
  [PSMSL_ROW, psmslGrid],
  [/^#(ZRXP|REXCHANGE|SANR|TSPATH)/, zrxpGrid],
];

/** Each line of these layouts becomes cells at once, and no real file is near this size. */
const LARGEST_TEXT = 10e6;

export function fixedLayoutGrid(text: string): Grid | null {
  const firstLine = /^.*/.exec(text.slice(0, 200))?.[0] ?? '';
  const restate = LAYOUTS.find(([pattern]) => pattern.test(firstLine))?.[1];
  return restate && text.length < LARGEST_TEXT ? restate(text.split(/[\r\n]\n?/)) : null;
}
