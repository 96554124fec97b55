import { nominalOrbits } from '../gnss/nominalOrbits.ts';
import type { OrbitData } from '../gnss/orbitData.ts';
import { calendarToGps, DAY_S } from '../gnss/time.ts';

/** One day of GPS time, and the orbits that reach into it. */
export interface OrbitDay {
  startGpsS: number;
  orbits: OrbitData[];
}

/** Passes are followed this far beyond the day, so that midnight cuts none. */
export const DAY_MARGIN_S = 3 * 3600;
/** Ideal orbits suit every day alike; a fixed one makes a plan repeatable. */
const NOMINAL_DAY_GPS_S = calendarToGps(2025, 1, 1);

export function nominalDay(): OrbitDay {
  const orbits = nominalOrbits(NOMINAL_DAY_GPS_S - DAY_MARGIN_S, NOMINAL_DAY_GPS_S + DAY_S + DAY_MARGIN_S);
  return { startGpsS: NOMINAL_DAY_GPS_S, orbits: [orbits] };
}

function epochLists({ precise, broadcast }: OrbitData): Float64Array[] {
  return [...precise.map((orbit) => orbit.timeGpsS), ...broadcast.map((orbit) => orbit.referenceGpsS)];
}

/** The day for which the files hold most epochs, the earliest of equals; null with no orbits. */
export function fullestDay(files: OrbitData[]): OrbitDay | null {
  const counts = new Map<number, number>();
  for (const times of files.flatMap(epochLists)) {
    for (const timeGpsS of times) {
      const day = Math.floor(timeGpsS / DAY_S);
      counts.set(day, (counts.get(day) ?? 0) + 1);
    }
  }
  if (counts.size === 0) return null;
  const [[day]] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  const startGpsS = day * DAY_S;
  const reaches = (times: Float64Array): boolean =>
    times[0] <= startGpsS + DAY_S + DAY_MARGIN_S && times[times.length - 1] >= startGpsS - DAY_MARGIN_S;
  return { startGpsS, orbits: files.filter((file) => epochLists(file).some(reaches)) };
}
