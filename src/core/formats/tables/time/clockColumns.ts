/** The time of day, where it stands apart from the date. */
import { DAY_S } from '../../../gnss/time.ts';
import { plainNumber } from '../numberCells.ts';
import type { Column } from '../table.ts';
import { parseClock, parseLooseClock } from './stamps.ts';
import type { TimeParts } from './timeParts.ts';
import { numberIn, present, type TimeSource, type WallTime } from './timeSource.ts';

function writtenClock(column: Column, columns: Column[]): TimeSource {
  const half = columns.find(
    ({ cells }) => cells.length > 0 && cells.every((cell) => /^[ap]\.?m\.?$/i.test(cell)),
  );
  return {
    columns: present([column, half]),
    read(row) {
      const clock = parseClock(half ? `${row[column.index]} ${row[half.index]}` : (row[column.index] ?? ''));
      return clock && { wallS: clock.secondOfDay, zone: clock.zone };
    },
  };
}

/** A column headed as a time that holds `1330`, `13.30`, whole hours, or a spreadsheet's fraction of a day. */
function numericClock(column: Column): TimeSource {
  const values = column.cells.map(plainNumber);
  const most = Math.max(...values.filter(Number.isFinite));
  const isWhole = values.every((value) => value % 1 === 0);
  const isDotted = column.cells.every((cell) => /^\d\d?\.[0-5]\d(\.\d\d)?$/.test(cell));
  const digits = most > 2400 ? 6 : 4;
  const isClock =
    isDotted ||
    (isWhole && most > 24 && column.cells.every((cell) => parseLooseClock(cell.padStart(digits, '0'))));
  const scaleS = most <= 1 && !isWhole ? DAY_S : most <= 24 ? 3600 : 1;
  return {
    columns: [column],
    read(row) {
      const cell = row[column.index] ?? '';
      if (!isClock) return { wallS: Math.round(plainNumber(cell) * scaleS) };
      const clock = cell ? parseLooseClock(isDotted ? cell : cell.padStart(digits, '0')) : null;
      return clock && { wallS: clock.secondOfDay };
    },
  };
}

export function findClock(columns: Column[], { hour, minute, second }: TimeParts): TimeSource | null {
  const written = columns.find(({ content }) => content === 'clock');
  if (written) return writtenClock(written, columns);
  if (minute || (second && !hour)) {
    const read = (row: string[]): WallTime => ({
      wallS: numberIn(row, hour) * 3600 + numberIn(row, minute) * 60 + numberIn(row, second),
    });
    return { columns: present([hour, minute, second]), read };
  }
  const numeric =
    hour ??
    columns.find(
      ({ words, content }) =>
        content !== 'empty' &&
        /^(time|hhmm\w*|tid|tijd|zeit|uhrzeit|klo)( (utc|gmt|h|hhmm\w*|s))?$/.test(words),
    );
  return numeric ? numericClock(numeric) : null;
}
