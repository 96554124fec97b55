import type { LocalFrame } from '../gnss/geodesy.ts';
import type { OrbitSet } from '../gnss/orbits.ts';
import { lookAngles } from '../gnss/skyPath.ts';
import { DAY_S } from '../gnss/time.ts';

const SEARCH_STEP_S = 300;

/** A satellite's time above the horizon, as consecutive epochs of one day. */
export interface Pass {
  satellite: string;
  /** Shortly before it rose, perhaps on the day before; it tells one pass from another. */
  roseGpsS: number;
  firstEpoch: number;
  azimuthDeg: Float32Array;
  elevationDeg: Float32Array;
}

/** The epochs of a day, whose first is at midnight, and where the satellites are then. */
export interface Sky {
  orbits: OrbitSet;
  frame: LocalFrame;
  timeGpsS: Float64Array;
  intervalS: number;
  /** How long before midnight to look for a rise. */
  lookBackS: number;
}

/** Spans that hold each pass, from a coarse search, so that no work is spent below the horizon. */
function visibleSpans({ orbits, frame, timeGpsS, lookBackS }: Sky, satellite: string): [number, number][] {
  const searchGpsS = new Float64Array((lookBackS + DAY_S) / SEARCH_STEP_S + 1);
  for (let i = 0; i < searchGpsS.length; i++) searchGpsS[i] = timeGpsS[0] - lookBackS + i * SEARCH_STEP_S;
  const { elevationDeg } = lookAngles(orbits, satellite, frame, searchGpsS);
  const spans: [number, number][] = [];
  for (let i = 0, fromGpsS = 0; i < searchGpsS.length; i++) {
    if (!(elevationDeg[i] > 0)) continue;
    if (!(elevationDeg[i - 1] > 0)) fromGpsS = searchGpsS[i] - SEARCH_STEP_S;
    if (!(elevationDeg[i + 1] > 0)) spans.push([fromGpsS, searchGpsS[i] + SEARCH_STEP_S]);
  }
  return spans;
}

export function passesOf(sky: Sky, satellite: string): Pass[] {
  const epochAt = (timeGpsS: number): number =>
    Math.max(0, Math.ceil((timeGpsS - sky.timeGpsS[0]) / sky.intervalS));
  return visibleSpans(sky, satellite).flatMap(([roseGpsS, setGpsS]) => {
    const timeGpsS = sky.timeGpsS.subarray(epochAt(roseGpsS), epochAt(setGpsS));
    const { azimuthDeg, elevationDeg } = lookAngles(sky.orbits, satellite, sky.frame, timeGpsS);
    const first = elevationDeg.findIndex((angleDeg) => angleDeg > 0);
    if (first < 0) return [];
    const end = elevationDeg.findLastIndex((angleDeg) => angleDeg > 0) + 1;
    return {
      satellite,
      roseGpsS,
      firstEpoch: epochAt(roseGpsS) + first,
      azimuthDeg: azimuthDeg.subarray(first, end),
      elevationDeg: elevationDeg.subarray(first, end),
    };
  });
}
