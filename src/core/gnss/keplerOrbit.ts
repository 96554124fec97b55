import { RAD_PER_DEG } from './geodesy.ts';
import { WEEK_S } from './time.ts';
import { BEIDOU_BEHIND_GPS_S } from './timeSystems.ts';

/** Where each element lies in a record. Units are metres, radians and seconds. */
export const KEPLER = {
  rootSemiMajor: 0,
  semiMajorRate: 1,
  eccentricity: 2,
  meanAnomaly: 3,
  meanMotionOffset: 4,
  meanMotionRate: 5,
  perigee: 6,
  /** Longitude of the ascending node at the start of the week. */
  node: 7,
  nodeRate: 8,
  inclination: 9,
  inclinationRate: 10,
  latitudeCosine: 11,
  latitudeSine: 12,
  radiusCosine: 13,
  radiusSine: 14,
  inclinationCosine: 15,
  inclinationSine: 16,
} as const;
export const KEPLER_LENGTH = 17;

/** Elements are fitted with their own system's constants, so each must be evaluated with them. */
export const GPS_EARTH = { gravityM3PerS2: 3.986005e14, spinRadPerS: 7.2921151467e-5 };
const GALILEO_EARTH = { gravityM3PerS2: 3.986004418e14, spinRadPerS: 7.2921151467e-5 };
const BEIDOU_EARTH = { gravityM3PerS2: 3.986004418e14, spinRadPerS: 7.292115e-5 };

/** BeiDou gives geostationary elements in a frame tilted by this much, in which the node is well defined. */
const GEOSTATIONARY_TILT_RAD = 5 * RAD_PER_DEG;

/** Judged from the orbit, because BeiDou has reassigned its satellite numbers. */
function isGeostationary(record: Float64Array): boolean {
  return record[KEPLER.rootSemiMajor] ** 2 > 4e7 && Math.abs(record[KEPLER.inclination]) < 25 * RAD_PER_DEG;
}

function eccentricAnomaly(meanAnomaly: number, eccentricity: number): number {
  let anomaly = meanAnomaly;
  for (let round = 0; round < 10; round++) {
    const step =
      (anomaly - eccentricity * Math.sin(anomaly) - meanAnomaly) / (1 - eccentricity * Math.cos(anomaly));
    anomaly -= step;
    if (Math.abs(step) < 1e-7) break;
  }
  return anomaly;
}

/** The position in a frame from whose x axis the ascending node lies `node` radians east. */
function placeInOrbit(
  record: Float64Array,
  sinceS: number,
  gravityM3PerS2: number,
  node: number,
  outM: Float64Array,
): void {
  const semiMajorM = record[KEPLER.rootSemiMajor] ** 2;
  const eccentricity = record[KEPLER.eccentricity];
  const meanMotion =
    Math.sqrt(gravityM3PerS2 / semiMajorM) / semiMajorM +
    record[KEPLER.meanMotionOffset] +
    (record[KEPLER.meanMotionRate] * sinceS) / 2;
  const anomaly = eccentricAnomaly(record[KEPLER.meanAnomaly] + meanMotion * sinceS, eccentricity);
  const cosAnomaly = Math.cos(anomaly);
  const fromNode =
    Math.atan2(Math.sqrt(1 - eccentricity ** 2) * Math.sin(anomaly), cosAnomaly - eccentricity) +
    record[KEPLER.perigee];
  const cos2 = Math.cos(2 * fromNode);
  const sin2 = Math.sin(2 * fromNode);
  const latitude = fromNode + record[KEPLER.latitudeCosine] * cos2 + record[KEPLER.latitudeSine] * sin2;
  const radiusM =
    (semiMajorM + record[KEPLER.semiMajorRate] * sinceS) * (1 - eccentricity * cosAnomaly) +
    record[KEPLER.radiusCosine] * cos2 +
    record[KEPLER.radiusSine] * sin2;
  const inclination =
    record[KEPLER.inclination] +
    record[KEPLER.inclinationRate] * sinceS +
    record[KEPLER.inclinationCosine] * cos2 +
    record[KEPLER.inclinationSine] * sin2;
  const acrossM = radiusM * Math.sin(latitude);
  outM[0] = radiusM * Math.cos(latitude);
  outM[1] = acrossM * Math.cos(inclination);
  outM[2] = acrossM * Math.sin(inclination);
  turn(outM, 0, 1, node);
}

/** Turns a vector from one axis towards another. */
function turn(vector: Float64Array, from: number, towards: number, angle: number): void {
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  const along = vector[from];
  vector[from] = along * cosine - vector[towards] * sine;
  vector[towards] = along * sine + vector[towards] * cosine;
}

/** The Earth-fixed position from Keplerian elements, as all systems but GLONASS and SBAS broadcast them. */
export function keplerPosition(
  system: string,
  record: Float64Array,
  referenceGpsS: number,
  timeGpsS: number,
  outM: Float64Array,
): void {
  const beidou = system === 'C';
  const { gravityM3PerS2, spinRadPerS } = beidou ? BEIDOU_EARTH : system === 'E' ? GALILEO_EARTH : GPS_EARTH;
  const sinceS = timeGpsS - referenceGpsS;
  const secondOfWeek = (referenceGpsS - (beidou ? BEIDOU_BEHIND_GPS_S : 0)) % WEEK_S;
  const node = record[KEPLER.node] + record[KEPLER.nodeRate] * sinceS - spinRadPerS * secondOfWeek;
  if (beidou && isGeostationary(record)) {
    placeInOrbit(record, sinceS, gravityM3PerS2, node, outM);
    turn(outM, 1, 2, GEOSTATIONARY_TILT_RAD);
    turn(outM, 0, 1, -spinRadPerS * sinceS);
  } else placeInOrbit(record, sinceS, gravityM3PerS2, node - spinRadPerS * sinceS, outM);
}
