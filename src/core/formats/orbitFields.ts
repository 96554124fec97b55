import { calendarToGps } from '../gnss/time.ts';
import { SPACE } from './bytes/ascii.ts';
import { parseDigits } from './bytes/numbers.ts';

/** From below GLONASS and the perigee of Galileo's eccentric pair to above the apogee of QZSS. */
const ORBIT_RADIUS_M = [2e7, 5e7];

export function isOrbitRadius(radiusM: number): boolean {
  return radiusM > ORBIT_RADIUS_M[0] && radiusM < ORBIT_RADIUS_M[1];
}

/** The id in the three bytes from `start`; null if there is none. A blank letter means `blankSystem`. */
export function satelliteAt(bytes: Uint8Array, start: number, blankSystem: string): string | null {
  const system = bytes[start] === SPACE ? blankSystem : String.fromCharCode(bytes[start]);
  const number = parseDigits(bytes, start + 1, start + 3);
  return number > 0 && system >= 'A' && system <= 'Z' ? `${system}${number < 10 ? '0' : ''}${number}` : null;
}

/** Year, month, day, hour, minute and second as seconds on the file's own clock; NaN if they are no date. */
export function clockReading([year, month, day, hour, minute, second]: number[]): number {
  const valid = year >= 1980 && year < 2200 && month >= 1 && month <= 12 && day >= 1 && day <= 31;
  if (!(valid && hour >= 0 && hour <= 24 && minute >= 0 && minute <= 60 && second >= 0 && second <= 61))
    return NaN;
  return calendarToGps(year, month, day, 3600 * hour + 60 * minute + second);
}
