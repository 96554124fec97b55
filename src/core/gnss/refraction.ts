import { RAD_PER_DEG } from './geodesy.ts';

export interface Atmosphere {
  pressureHpa: number;
  temperatureC: number;
}

/** The International Standard Atmosphere, whose lapse rate holds up to 11 km. */
export function standardAtmosphere(heightM: number): Atmosphere {
  const temperatureC = 15 - 0.0065 * Math.min(heightM, 11000);
  return { temperatureC, pressureHpa: 1013.25 * ((temperatureC + 273.15) / 288.15) ** 5.25588 };
}

/** How far refraction raises the apparent elevation, by Bennett's formula. It is not used below −1°. */
export function refractionDeg(elevationDeg: number, { pressureHpa, temperatureC }: Atmosphere): number {
  const angleDeg = Math.max(elevationDeg, -1);
  const density = (510 / (1.8 * temperatureC + 492)) * (pressureHpa / 1010.16);
  return density / Math.tan((angleDeg + 7.31 / (angleDeg + 4.4)) * RAD_PER_DEG) / 60;
}
