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

/** Each line of these layouts becomes cells at once, and no real file is near this size. */
const LARGEST_TEXT = 10e6;

export function fixedLayoutGrid(text: string): Grid | null {
  const firstLine = /^.*/.exec(text.slice(0, 200))?.[0] ?? '';
  const restate = UHSLC_TITLE.test(firstLine) ? uhslcGrid : PSMSL_ROW.test(firstLine) ? psmslGrid : null;
  return restate && text.length < LARGEST_TEXT ? restate(text.split(/[\r\n]\n?/)) : null;
}
