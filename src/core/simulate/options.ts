import { startOfIsoDay } from '../formats/dates.ts';
import type { Position } from '../gnss/geodesy.ts';
import { SIGNALS } from '../gnss/signals.ts';
import { DAY_S } from '../gnss/time.ts';
import type { Range } from '../model/settings.ts';
import type { Constituent } from './tide.ts';

/** docs/simulator.md explains each. */
export interface SimulationOptions {
  /** `YYYY-MM-DD`; the record starts at midnight, GPS time. */
  startDate: string;
  days: number;
  intervalS: number;
  seed: number;
  position: Position;
  /** Any bands of GPS, GLONASS, Galileo, BeiDou and QZSS. */
  signals: string[];
  /** Above the mean water level. */
  antennaHeightM: number;
  constituents: Constituent[];
  /** Standard deviation. */
  surgeM: number;
  /** Scales the receiver's noise and the surface's scatter; 0 turns both off. */
  noise: number;
  /** 0 leaves the 0.001 dB of RINEX. */
  snrStepDb: number;
  refraction: boolean;
  signalBiases: boolean;
  /** Scales the roughness that wind raises; 0 leaves the water calm. */
  windEffect: number;
  /** Clockwise from the first angle to the second. All else is land. */
  waterSectorsDeg: Range[];
  /** The antenna above the land; null for four fifths of its height above high water. */
  landHeightM: number | null;
  /** Standard deviation of the land's height from one direction to another. */
  landReliefM: number;
  landRoughnessM: number;
  /** Hours from the start in which nothing is recorded. */
  outagesH: Range[];
  /** The share of passes that reflect off something else, such as a ship. */
  spoiltFraction: number;
}

/** The site is Onsala's. Its tide is larger than the real one, so that there is something to see. */
const DEFAULTS: SimulationOptions = {
  startDate: '2024-09-16',
  days: 2,
  intervalS: 15,
  seed: 1,
  position: { latitudeDeg: 57.392973, longitudeDeg: 11.913495, heightM: 41 },
  signals: ['G1', 'G2', 'R1', 'R2', 'E1', 'E5'],
  antennaHeightM: 4.4,
  constituents: [
    { name: 'M2', amplitudeM: 0.17, phaseDeg: 135 },
    { name: 'S2', amplitudeM: 0.05, phaseDeg: 170 },
    { name: 'N2', amplitudeM: 0.035, phaseDeg: 95 },
    { name: 'K1', amplitudeM: 0.02, phaseDeg: 60 },
    { name: 'O1', amplitudeM: 0.03, phaseDeg: 290 },
  ],
  surgeM: 0.1,
  noise: 1,
  snrStepDb: 0.25,
  refraction: true,
  signalBiases: true,
  windEffect: 1,
  waterSectorsDeg: [
    [80, 195],
    [215, 260],
  ],
  landHeightM: null,
  landReliefM: 0.6,
  landRoughnessM: 0.15,
  outagesH: [],
  spoiltFraction: 0,
};

function check(options: SimulationOptions): void {
  const { startDate, days, intervalS, signals, antennaHeightM } = options;
  const isSimulated = (signal: string): boolean => signal in SIGNALS && 'GRECJ'.includes(signal[0]);
  const rules: [keyof SimulationOptions, boolean, string][] = [
    ['startDate', startOfIsoDay(startDate) > 0, 'a date after 1980-01-06, as YYYY-MM-DD'],
    ['days', days > 0 && days < Infinity, 'more than 0'],
    ['intervalS', intervalS >= 0.1 && intervalS <= DAY_S, 'from 0.1 s to a day'],
    ['signals', signals.length > 0 && signals.every(isSimulated), 'bands of G, R, E, C or J, such as G1'],
    ['antennaHeightM', antennaHeightM > 0, 'more than 0'],
  ];
  for (const [name, holds, rule] of rules) {
    if (!holds) throw new RangeError(`${name} is "${String(options[name])}", but must be ${rule}.`);
  }
}

/** Throws a `RangeError` that names an impossible option. */
export function withDefaults(options: Partial<SimulationOptions>): SimulationOptions {
  const given = Object.entries<unknown>(options).filter(([, value]) => value !== undefined);
  const whole = { ...structuredClone(DEFAULTS), ...Object.fromEntries(given) };
  check(whole);
  return whole;
}
