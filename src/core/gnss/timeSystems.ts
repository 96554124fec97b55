import { gpsCalendar, leapSeconds } from './time.ts';

export const BEIDOU_BEHIND_GPS_S = 14;

const BEHIND_GPS_S = new Map([
  ['GPS', 0],
  ['GAL', 0],
  ['QZS', 0],
  ['IRN', 0],
  ['BDT', BEIDOU_BEHIND_GPS_S],
  ['BDS', BEIDOU_BEHIND_GPS_S],
  ['TAI', -19],
]);

/**
 * GPS time from a reading of another clock, as `calendarToGps` counts it; NaN for an unknown time system.
 * In files, GLO means UTC, without Moscow's three hours.
 */
export function clockToGps(timeSystem: string, clockS: number): number {
  const followsUtc = timeSystem === 'UTC' || timeSystem === 'GLO';
  return (
    clockS + (followsUtc ? leapSeconds(+gpsCalendar(clockS) / 1000) : (BEHIND_GPS_S.get(timeSystem) ?? NaN))
  );
}
