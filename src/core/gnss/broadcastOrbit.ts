import { nearestIndex } from '../numeric/search.ts';
import { KEPLER_LENGTH, keplerPosition } from './keplerOrbit.ts';
import type { BroadcastOrbit } from './orbitData.ts';
import { compareValues } from './preciseOrbit.ts';
import { STATE_LENGTH, statePosition } from './stateOrbit.ts';

/** Far longer than positioning allows, since an error of 700 m is still only 0.002° of direction. */
export const VALIDITY_S = 4 * 3600;

export interface Ephemeris {
  referenceGpsS: number;
  record: Float64Array;
}

export function broadcastsState(system: string): boolean {
  return system === 'R' || system === 'S';
}

export function ephemerisPosition(
  system: string,
  { referenceGpsS, record }: Ephemeris,
  timeGpsS: number,
  outM: Float64Array,
): void {
  if (broadcastsState(system)) statePosition(record, timeGpsS - referenceGpsS, outM);
  else keplerPosition(system, record, referenceGpsS, timeGpsS, outM);
}

function ephemeridesOf({ satellite, referenceGpsS, parameters }: BroadcastOrbit): Ephemeris[] {
  const length = broadcastsState(satellite[0]) ? STATE_LENGTH : KEPLER_LENGTH;
  return Array.from(referenceGpsS, (timeGpsS, i) => ({
    referenceGpsS: timeGpsS,
    record: parameters.subarray(i * length, (i + 1) * length),
  }));
}

/** One ephemeris for each reference time, in order, whatever the order in which they came. */
export function distinctEphemerides(ephemerides: Ephemeris[]): Ephemeris[] {
  return ephemerides
    .toSorted((a, b) => a.referenceGpsS - b.referenceGpsS || compareValues(a.record, b.record))
    .filter((ephemeris, i, all) => i === 0 || ephemeris.referenceGpsS > all[i - 1].referenceGpsS);
}

/** The broadcast ephemerides of one satellite from any number of files. The nearest in time is used. */
export class JoinedBroadcastOrbit {
  private readonly system: string;
  private readonly ephemerides: Ephemeris[];
  private readonly referencesGpsS: number[];

  constructor(system: string, pieces: BroadcastOrbit[]) {
    this.system = system;
    this.ephemerides = distinctEphemerides(pieces.flatMap(ephemeridesOf));
    this.referencesGpsS = this.ephemerides.map((ephemeris) => ephemeris.referenceGpsS);
  }

  positionAt(timeGpsS: number, outM: Float64Array): boolean {
    const at = nearestIndex(this.referencesGpsS, timeGpsS);
    if (at < 0 || !(Math.abs(timeGpsS - this.referencesGpsS[at]) <= VALIDITY_S)) return false;
    ephemerisPosition(this.system, this.ephemerides[at], timeGpsS, outM);
    return true;
  }
}
