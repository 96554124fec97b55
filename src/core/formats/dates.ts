import { calendarToGps, gpsCalendar, utcToGps } from '../gnss/time.ts';

const [FIRST_YEAR, LAST_YEAR] = [1980, 2200];
const UNIX_EPOCH_CLOCK_S = calendarToGps(1970, 1, 1);

/** Two-digit years run from 1980 to 2079. */
export function fullYear(twoDigitYear: number): number {
  return twoDigitYear + (twoDigitYear < 80 ? 2000 : 1900);
}

/** The start of a day on the GPS clock; NaN if there is no such day, or it is not in the age of GNSS. */
export function startOfDay(year: number, month: number, day: number): number {
  if (!(year >= FIRST_YEAR && year <= LAST_YEAR)) return NaN;
  const dayGpsS = calendarToGps(year, month, day);
  const date = gpsCalendar(dayGpsS);
  return date.getUTCMonth() + 1 === month && date.getUTCDate() === day ? dayGpsS : NaN;
}

/** `startOfDay` for `YYYY-MM-DD`. */
export function startOfIsoDay(date: string | undefined): number {
  const match = /^(\d{4})-(\d\d)-(\d\d)$/.exec(date ?? '');
  return match ? startOfDay(Number(match[1]), Number(match[2]), Number(match[3])) : NaN;
}

/** For a time that was counted like GPS seconds, but from a calendar reading of the UTC clock. */
export function utcClockToGps(clockS: number): number {
  return utcToGps(clockS - UNIX_EPOCH_CLOCK_S);
}
