import { LIMITS } from '../../limits.ts';
import { commonest, trimRow } from './grid.ts';

/** Between blanks, a date with its month's name, a clock with AM or PM, and a name with its unit stay whole. */
const BLANK_SEPARATED_CELL =
  /"[^"]*"|\d{1,2} [A-Za-z]{3,9}\.? \d{4}(?!\S)|[A-Za-z]{3,9}\.? \d{1,2},? \d{4}(?!\S)|\S+(?: [AaPp][Mm](?!\S)| ?[([][^\d()[\]][^()[\]]{0,20}[)\]])?/g;

const withoutPadding = (line: string): string => line.replace(/;{1,50}$/, '');

function splitQuoted(line: string, separator: string): string[] {
  const cells: string[] = [];
  const quoted = / *=?"((?:[^"]|"")*)" */y;
  for (let at = 0; at <= line.length && cells.length < LIMITS.tableColumns;) {
    quoted.lastIndex = at;
    const inside = quoted.exec(line)?.[1];
    const isWhole = inside !== undefined && (line[quoted.lastIndex] ?? separator) === separator;
    const next = isWhole ? quoted.lastIndex : line.indexOf(separator, at);
    const end = next < 0 ? line.length : next;
    cells.push(isWhole ? inside.replaceAll('""', '"') : line.slice(at, end));
    at = end + 1;
  }
  return cells;
}

/** A quote that is never closed stays in its cell, so that it spoils one row and not the rest of the file. */
export function splitCells(line: string, separator: string): string[] {
  if (separator === ' ')
    return (line.match(BLANK_SEPARATED_CELL) ?? [])
      .slice(0, LIMITS.tableColumns)
      .map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  // A spreadsheet that parts cells by semicolons adds them to lines that it could not split.
  if (separator === ',' && line.endsWith(';')) line = withoutPadding(line);
  return trimRow(
    line.includes('"') ? splitQuoted(line, separator) : line.split(separator, LIMITS.tableColumns),
  );
}

export function isComment(text: string): boolean {
  return /^\s*(#(?![A-Z/0]+[!?]$|N\/A)|%|\/\/|\*|```)/.test(text);
}

function separatorOfLine(line: string): string {
  const bare = withoutPadding(line)
    .replace(/"[^"]*"/g, 'x')
    .replace(/(?<=[A-Za-z]{3}\.? \d\d?),(?= \d{4})/, '');
  const mark = [';', '|'].find((each) => bare.includes(each));
  if (mark) return mark;
  const words = bare.trim().split(/\s+/);
  const commasAreInNumbers =
    words.length > 1 && words.every((word) => !word.includes(',') || /^[-+−]?[\d.]+,\d+(\.\d+)?$/.test(word));
  if (/\S *\t/.test(bare.trim()) && !/,\t/.test(bare)) return '\t';
  return bare.includes(',') && !commasAreInNumbers ? ',' : ' ';
}

/** The separator that most rows of data use, unless a `sep=` line names it. */
export function findSeparator(lines: string[]): string {
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? '')?.[1];
  const data = lines.filter((line) => !isComment(line) && /\d\D{0,3}\d.*\d/.test(line.slice(0, 1000)));
  const separators = data.map((line) => separatorOfLine(line.slice(0, 1000)));
  const marked = separators.filter((separator) => separator !== ' ');
  // Titles and notes look blank-separated, and may outnumber the rows of a short table.
  return declared ?? (marked.length * 3 >= separators.length ? commonest(marked) : null) ?? ' ';
}
