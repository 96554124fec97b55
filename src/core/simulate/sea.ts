import { RAD_PER_DEG, wrapDeg } from '../gnss/geodesy.ts';
import { smoothNoiseAt, streamKey } from '../numeric/random.ts';
import type { SimulationOptions } from './options.ts';
import { tideM } from './tide.ts';

const HOUR_S = 3600;
/** Time scale in hours, and share of the amplitude: weather systems, fronts, and the sway of the bay. */
const SURGE_PARTS = [
  [20, 0.95],
  [5, 0.3],
  [1.2, 0.07],
];
/** Time scale in hours, and standard deviation in m/s, of each component of the wind. */
const WIND_PARTS = [
  [14, 3],
  [3, 1.2],
  [0.3, 0.4],
];
/** From the south-west. */
const PREVAILING_M_PER_S = { east: 4, north: 2.5 };
const CALM_ROUGHNESS_M = 0.01;
/** Waves in sheltered water: 5 cm RMS at 7 m/s, growing as the square of the speed. */
const ROUGHNESS_S2_PER_M = 0.001;

function weather(key: number, parts: number[][], timeUtcS: number): number {
  let sum = 0;
  for (let i = 0; i < parts.length; i++) {
    sum += parts[i][1] * smoothNoiseAt(key + i, timeUtcS / (parts[i][0] * HOUR_S));
  }
  return sum;
}

/** The true state of the water and the wind. Each value depends on the time and the options alone. */
export class Sea {
  private readonly options: SimulationOptions;
  private readonly keys: number[];

  constructor(options: SimulationOptions) {
    this.options = options;
    this.keys = ['surge', 'wind east', 'wind north'].map((name) => streamKey(options.seed, name));
  }

  /** The antenna above the water. */
  heightM(timeUtcS: number): number {
    const { antennaHeightM, constituents, surgeM } = this.options;
    return (
      antennaHeightM - tideM(constituents, timeUtcS) - surgeM * weather(this.keys[0], SURGE_PARTS, timeUtcS)
    );
  }

  /** The direction is where the wind comes from. */
  wind(timeUtcS: number): { speedMPerS: number; directionDeg: number } {
    const east = PREVAILING_M_PER_S.east + weather(this.keys[1], WIND_PARTS, timeUtcS);
    const north = PREVAILING_M_PER_S.north + weather(this.keys[2], WIND_PARTS, timeUtcS);
    return {
      speedMPerS: Math.hypot(east, north),
      directionDeg: wrapDeg(Math.atan2(-east, -north) / RAD_PER_DEG),
    };
  }

  /** Standard deviation of the surface. */
  roughnessM(timeUtcS: number): number {
    return (
      CALM_ROUGHNESS_M + this.options.windEffect * ROUGHNESS_S2_PER_M * this.wind(timeUtcS).speedMPerS ** 2
    );
  }
}
