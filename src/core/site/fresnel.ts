import { RAD_PER_DEG } from '../gnss/geodesy.ts';

/** The first Fresnel zone: an ellipse whose long axis lies along the azimuth. */
export interface FresnelZone {
  semiMajorM: number;
  semiMinorM: number;
  /** From the antenna to the specular point. */
  specularM: number;
  /** From the antenna to the ellipse's centre, which lies beyond the specular point. */
  centreM: number;
}

export function specularDistanceM(heightM: number, elevationDeg: number): number {
  return heightM / Math.tan(elevationDeg * RAD_PER_DEG);
}

function semiMinorAxisM(heightM: number, sineElevation: number, wavelengthM: number): number {
  return Math.sqrt(wavelengthM * (heightM * sineElevation + wavelengthM / 4)) / sineElevation;
}

/** Pass `zone` to have it filled in, where allocating one for each sample would cost too much. */
export function fresnelZone(
  heightM: number,
  elevationDeg: number,
  wavelengthM: number,
  zone: FresnelZone = { semiMajorM: NaN, semiMinorM: NaN, specularM: NaN, centreM: NaN },
): FresnelZone {
  const sine = Math.sin(elevationDeg * RAD_PER_DEG);
  const cosine = Math.cos(elevationDeg * RAD_PER_DEG);
  zone.semiMinorM = semiMinorAxisM(heightM, sine, wavelengthM);
  zone.semiMajorM = zone.semiMinorM / sine;
  zone.specularM = (heightM * cosine) / sine;
  zone.centreM = zone.specularM + (wavelengthM * cosine) / (2 * sine * sine);
  return zone;
}

export function fresnelAreaM2(heightM: number, sineElevation: number, wavelengthM: number): number {
  return (Math.PI * semiMinorAxisM(heightM, sineElevation, wavelengthM) ** 2) / sineElevation;
}
