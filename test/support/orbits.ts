import type { PreciseOrbit } from '../../src/core/gnss/orbitData.ts';
import type { OrbitSet } from '../../src/core/gnss/orbits.ts';
import { calendarToGps } from '../../src/core/gnss/time.ts';
import type { LoadedFile } from '../../src/core/model/files.ts';

/** A Monday, so that second 86400 of the week. */
export const MIDNIGHT_GPS_S = calendarToGps(2021, 3, 1);
export const SPIN_RAD_PER_S = 7.2921151467e-5;

/** A circular orbit that climbs through the equator over Greenwich at `sinceS` = 0, by plain trigonometry. */
export function circleM(sinceS: number, radiusM = 26_560_000, inclinationDeg = 55, gravity = 3.986005e14) {
  const along = Math.sqrt(gravity / radiusM ** 3) * sinceS;
  const inclination = (inclinationDeg * Math.PI) / 180;
  const latitude = Math.asin(Math.sin(inclination) * Math.sin(along));
  const longitude =
    Math.atan2(Math.cos(inclination) * Math.sin(along), Math.cos(along)) - SPIN_RAD_PER_S * sinceS;
  const fromAxisM = radiusM * Math.cos(latitude);
  return [fromAxisM * Math.cos(longitude), fromAxisM * Math.sin(longitude), radiusM * Math.sin(latitude)];
}

/** That circle as an SP3 file would hold it, between two hours of the day. */
export function tabulated(
  fromH: number,
  toH: number,
  { stepS = 900, shiftM = 0, satellite = 'G01' } = {},
): PreciseOrbit {
  const sinceS = Array.from(
    { length: ((toH - fromH) * 3600) / stepS + 1 },
    (_, i) => fromH * 3600 + i * stepS,
  );
  const positionsM = sinceS.flatMap((time) => circleM(time).map((m, axis) => (axis === 0 ? m + shiftM : m)));
  return {
    satellite,
    timeGpsS: Float64Array.from(sinceS, (time) => MIDNIGHT_GPS_S + time),
    positionM: Float64Array.from(positionsM, (m) => Math.round(1000 * m) / 1000),
  };
}

export function positionOf(orbits: OrbitSet, satellite: string, timeGpsS: number) {
  const outM = new Float64Array(3);
  return orbits.positionAt(satellite, timeGpsS, outM) ? [...outM] : null;
}

/** NaN if either is missing. */
export const apartM = (a: number[] | null, b: number[] | null) =>
  a && b ? Math.hypot(...a.map((m, i) => m - b[i])) : NaN;

export function orbitsOf({ content, problems }: LoadedFile) {
  if (content?.kind !== 'orbits') throw new Error(`No orbits: ${JSON.stringify(problems)}`);
  return content;
}
