import { distanceM, type Position, RAD_PER_DEG, wrapDeg } from '../gnss/geodesy.ts';
import { signedDeg } from './sectors.ts';

export type PlanePoint = [eastM: number, northM: number];
export type LongitudeLatitude = [longitudeDeg: number, latitudeDeg: number];

const PROBE_DEG = 1e-3;

/**
 * Metres east and north of the antenna, linear in longitude and latitude so that a polygon's edges stay
 * straight. At 60° of latitude a point 500 m away is misplaced by under 5 cm.
 */
export class SitePlane {
  private readonly origin: Position;
  private readonly eastMPerDeg: number;
  private readonly northMPerDeg: number;

  constructor(position: Position) {
    const origin = { ...position, heightM: 0 };
    const metresPerDeg = (key: 'latitudeDeg' | 'longitudeDeg'): number =>
      distanceM(origin, { ...origin, [key]: origin[key] + PROBE_DEG }) / PROBE_DEG;
    this.origin = origin;
    this.eastMPerDeg = metresPerDeg('longitudeDeg');
    this.northMPerDeg = metresPerDeg('latitudeDeg');
  }

  /** Keeps a ring in one piece where it crosses the 180° meridian, and puts it on the antenna's side. */
  ringToPlane(ring: LongitudeLatitude[]): PlanePoint[] {
    let [turnsDeg, westDeg, eastDeg] = [0, Infinity, -Infinity];
    const offsetsDeg = ring.map(([longitudeDeg], i) => {
      const stepDeg = i === 0 ? 0 : longitudeDeg - ring[i - 1][0];
      if (Math.abs(stepDeg) > 180 && Math.abs(stepDeg) < 360) turnsDeg -= 360 * Math.sign(stepDeg);
      const offsetDeg = longitudeDeg + turnsDeg - this.origin.longitudeDeg;
      westDeg = Math.min(westDeg, offsetDeg);
      eastDeg = Math.max(eastDeg, offsetDeg);
      return offsetDeg;
    });
    const shiftDeg = 360 * Math.round((westDeg + eastDeg) / 720);
    return ring.map(([, latitudeDeg], i) => [
      (offsetsDeg[i] - shiftDeg) * this.eastMPerDeg,
      (latitudeDeg - this.origin.latitudeDeg) * this.northMPerDeg,
    ]);
  }

  toLongitudeLatitude([eastM, northM]: PlanePoint): LongitudeLatitude {
    return [
      signedDeg(this.origin.longitudeDeg + eastM / this.eastMPerDeg),
      this.origin.latitudeDeg + northM / this.northMPerDeg,
    ];
  }
}

export function pointAt(azimuthDeg: number, rangeM: number): PlanePoint {
  return [rangeM * Math.sin(azimuthDeg * RAD_PER_DEG), rangeM * Math.cos(azimuthDeg * RAD_PER_DEG)];
}

export function azimuthOfDeg([eastM, northM]: PlanePoint): number {
  return wrapDeg(Math.atan2(eastM, northM) / RAD_PER_DEG);
}
