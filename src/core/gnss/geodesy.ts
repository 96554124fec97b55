export const RAD_PER_DEG = Math.PI / 180;

const WGS84_RADIUS_M = 6378137;
const WGS84_FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = WGS84_FLATTENING * (2 - WGS84_FLATTENING);

/** A WGS84 position; the height is above the ellipsoid. */
export interface Position {
  latitudeDeg: number;
  longitudeDeg: number;
  heightM: number;
}

export type Vector3 = [number, number, number];

function primeVerticalRadiusM(sinLatitude: number): number {
  return WGS84_RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLatitude ** 2);
}

export function toEarthFixed({ latitudeDeg, longitudeDeg, heightM }: Position): Vector3 {
  const sinLatitude = Math.sin(latitudeDeg * RAD_PER_DEG);
  const radiusM = primeVerticalRadiusM(sinLatitude);
  const fromAxisM = (radiusM + heightM) * Math.cos(latitudeDeg * RAD_PER_DEG);
  return [
    fromAxisM * Math.cos(longitudeDeg * RAD_PER_DEG),
    fromAxisM * Math.sin(longitudeDeg * RAD_PER_DEG),
    (radiusM * (1 - ECCENTRICITY_SQUARED) + heightM) * sinLatitude,
  ];
}

export function toGeodetic([xM, yM, zM]: Vector3): Position {
  const fromAxisM = Math.hypot(xM, yM);
  let latitude = Math.atan2(zM, fromAxisM);
  for (let round = 0; round < 8; round++) {
    const sine = Math.sin(latitude);
    latitude = Math.atan2(zM + ECCENTRICITY_SQUARED * primeVerticalRadiusM(sine) * sine, fromAxisM);
  }
  const sine = Math.sin(latitude);
  return {
    latitudeDeg: latitude / RAD_PER_DEG,
    longitudeDeg: Math.atan2(yM, xM) / RAD_PER_DEG,
    heightM: fromAxisM * Math.cos(latitude) + zM * sine - WGS84_RADIUS_M ** 2 / primeVerticalRadiusM(sine),
  };
}

/** The Earth-fixed origin and unit axes of the east, north, up frame at a position. */
export interface LocalFrame {
  originM: Vector3;
  east: Vector3;
  north: Vector3;
  up: Vector3;
}

export function localFrame(position: Position): LocalFrame {
  const [latitude, longitude] = [position.latitudeDeg * RAD_PER_DEG, position.longitudeDeg * RAD_PER_DEG];
  const [sinLat, cosLat] = [Math.sin(latitude), Math.cos(latitude)];
  const [sinLon, cosLon] = [Math.sin(longitude), Math.cos(longitude)];
  return {
    originM: toEarthFixed(position),
    east: [-sinLon, cosLon, 0],
    north: [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    up: [cosLat * cosLon, cosLat * sinLon, sinLat],
  };
}

export function distanceM(first: Position, second: Position): number {
  const [a, b] = [toEarthFixed(first), toEarthFixed(second)];
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/** An angle brought into 0 to 360°. */
export function wrapDeg(angleDeg: number): number {
  return angleDeg - 360 * Math.floor(angleDeg / 360);
}
