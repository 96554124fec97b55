import { RAD_PER_DEG } from '../gnss/geodesy.ts';
import { DAY_S } from '../gnss/time.ts';

/**
 * The equilibrium arguments are worked out here apart from the harmonic analysis, on purpose:
 * a mistake that both shared would not show in a test of one against the other.
 */

/** Doodson's series in the Moon's node N: f in 1, cos N and cos 2N; then u in sin N and sin 2N, in degrees. */
const NODAL = {
  none: [1, 0, 0, 0, 0],
  M2: [1.0004, -0.0373, 0.0002, -2.14, 0],
  K1: [1.006, 0.115, -0.0088, -8.86, 0.68],
  O1: [1.0089, 0.1871, -0.0147, 10.8, -1.34],
  K2: [1.0241, 0.2863, 0.0083, -17.74, 0.68],
};

/** Multiples of the mean Sun's hour angle, the longitudes of Moon, Sun and lunar perigee, and a right angle. */
const WAVES = {
  Q1: { multiples: [1, -3, 1, 1, 1], nodal: NODAL.O1, power: 1 },
  O1: { multiples: [1, -2, 1, 0, 1], nodal: NODAL.O1, power: 1 },
  P1: { multiples: [1, 0, -1, 0, 1], nodal: NODAL.none, power: 1 },
  K1: { multiples: [1, 0, 1, 0, -1], nodal: NODAL.K1, power: 1 },
  N2: { multiples: [2, -3, 2, 1, 0], nodal: NODAL.M2, power: 1 },
  M2: { multiples: [2, -2, 2, 0, 0], nodal: NODAL.M2, power: 1 },
  S2: { multiples: [2, 0, 0, 0, 0], nodal: NODAL.none, power: 1 },
  K2: { multiples: [2, 0, 2, 0, 0], nodal: NODAL.K2, power: 1 },
  M4: { multiples: [4, -4, 4, 0, 0], nodal: NODAL.M2, power: 2 },
  MS4: { multiples: [4, -2, 2, 0, 0], nodal: NODAL.M2, power: 1 },
  M6: { multiples: [6, -6, 6, 0, 0], nodal: NODAL.M2, power: 3 },
};

export interface Constituent {
  name: keyof typeof WAVES;
  amplitudeM: number;
  /** Greenwich phase lag. */
  phaseDeg: number;
}

const NOON_OF_J2000_UTC_S = 946728000;

export function tideM(constituents: Constituent[], timeUtcS: number): number {
  const days = (timeUtcS - NOON_OF_J2000_UTC_S) / DAY_S;
  const anglesDeg = [
    360 * (days % 1),
    218.3165 + 13.17639648 * days,
    280.4665 + 0.98564736 * days,
    83.3532 + 0.11140352 * days,
    90,
  ];
  const node = (125.0445 - 0.05295376 * days) * RAD_PER_DEG;
  const [cosine, sine] = [Math.cos(node), Math.sin(node)];
  let levelM = 0;
  for (const { name, amplitudeM, phaseDeg } of constituents) {
    const { multiples, nodal, power } = WAVES[name];
    const factor = nodal[0] + nodal[1] * cosine + nodal[2] * (2 * cosine * cosine - 1);
    let angleDeg = power * sine * (nodal[3] + 2 * nodal[4] * cosine) - phaseDeg;
    for (let i = 0; i < anglesDeg.length; i++) angleDeg += multiples[i] * anglesDeg[i];
    levelM += factor ** power * amplitudeM * Math.cos(angleDeg * RAD_PER_DEG);
  }
  return levelM;
}

/** How far the tide can rise above its mean, nodal changes aside. */
export function tideReachM(constituents: Constituent[]): number {
  return constituents.reduce((sum, { amplitudeM }) => sum + amplitudeM, 0);
}
