import { expect, it } from 'vitest';
import {
  calendarToGps,
  dayOfYear,
  formatGps,
  formatUtc,
  gpsToUtc,
  utcToGps,
} from '../../../../src/core/gnss/time.ts';
import { clockToGps } from '../../../../src/core/gnss/timeSystems.ts';

it.each([
  ['1980-01-06T00:00:00Z', 0],
  ['1999-01-01T00:00:00Z', 599184013],
  ['2015-01-01T00:00:00Z', 1104105616],
  ['2015-06-30T23:59:59Z', 1119744015],
  ['2015-07-01T00:00:00Z', 1119744017],
  ['2016-12-31T23:59:59Z', 1167264016],
  ['2017-01-01T00:00:00Z', 1167264018],
  ['2024-09-16T12:00:00Z', 1410523218],
])('%s is GPS second %i, as in Astropy', (utc, timeGpsS) => {
  expect(utcToGps(Date.parse(utc) / 1000)).toBe(timeGpsS);
  expect(formatUtc(gpsToUtc(timeGpsS))).toBe(utc);
});

it('never runs UTC backwards through a leap second', () => {
  const timesUtcS = Array.from({ length: 60 }, (_, second) => gpsToUtc(1167263990 + second));
  expect(timesUtcS).toEqual(timesUtcS.toSorted((a, b) => a - b));
});

it('reads and writes the GPS calendar with no leap seconds', () => {
  expect(calendarToGps(2015, 1, 1)).toBe(1104105600);
  expect(formatGps(1104105600)).toBe('2015-01-01T00:00:00');
  expect(formatGps(1104105600.25)).toBe('2015-01-01T00:00:00.250');
});

it.each([
  ['GPS', 0],
  ['GAL', 0],
  ['QZS', 0],
  ['BDT', 14],
  ['TAI', -19],
  ['UTC', 16],
  ['GLO', 16],
  ['XYZ', NaN],
])('a clock on %s is %d s behind GPS time in early 2015', (system, behindS) => {
  expect(clockToGps(system, 1104105600) - 1104105600).toBe(behindS);
});

it('counts the days of a leap year', () => {
  const days = ['2024-01-01T00:00Z', '2024-03-01T12:00Z', '2024-12-31T23:59Z'];
  expect(days.map((day) => dayOfYear(new Date(day)))).toEqual([1, 61, 366]);
});
