import type { SimulationOptions } from '../../src/core/index.ts';

const tide = (amplitudeM: number) => [
  { name: 'M2', amplitudeM: 0.85 * amplitudeM, phaseDeg: 40 },
  { name: 'S2', amplitudeM: 0.15 * amplitudeM, phaseDeg: 75 },
  { name: 'M4', amplitudeM: 0.03 * amplitudeM, phaseDeg: 200 },
];

const BIG_TIDE = { antennaHeightM: 12, constituents: tide(4), intervalS: 5 };

export const SIMULATIONS: Record<string, Partial<SimulationOptions>> = {
  'The example': {},
  '8 m tide from 12 m up': BIG_TIDE,
  '8 m tide, GPS L1 alone': { ...BIG_TIDE, signals: ['G1'] },
  Lake: { constituents: [], surgeM: 0.02 },
  '3-hour outage': { outagesH: [[20, 23]], constituents: tide(1) },
  '40 m lighthouse at 1 s': { antennaHeightM: 40, intervalS: 1, days: 1, constituents: tide(1) },
  'Antenna 1.6 m up': { antennaHeightM: 1.6 },
  'A third of the arcs spoilt': { days: 1, spoiltFraction: 1 / 3, constituents: tide(1) },
  'Rough sea, GPS L1 alone': { windEffect: 4, signals: ['G1'], constituents: tide(1), days: 3 },
};
