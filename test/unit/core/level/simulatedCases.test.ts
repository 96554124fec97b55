import { describe, expect, it } from 'vitest';
import { utcToGps } from '../../../../src/core/gnss/time.ts';
import { simulateStation, type SettingsPatch, type SimulationOptions } from '../../../../src/core/index.ts';
import { mean, median, rootMeanSquare } from '../../../../src/core/numeric/statistics.ts';
import {
  acceptedIn,
  analyseWith,
  coverageOf,
  largestOf,
  levelErrorsM,
  problemText,
  STILL_AND_CLEAN,
} from '../../../support/analysis.ts';
import { editTracks, sliceOf } from '../../../support/editing.ts';

const tideOf = (amplitudeM: number) => [{ name: 'M2', amplitudeM, phaseDeg: 40 }];

async function recover(
  options: Partial<SimulationOptions>,
  patch: SettingsPatch | 'mask given' = 'mask given',
) {
  const simulation = simulateStation({ days: 1, signals: ['G1', 'G2', 'R1', 'E1'], ...options });
  const { truth } = simulation;
  const analysis = await analyseWith(
    simulation.loaded(),
    patch === 'mask given' ? { mask: truth.mask } : patch,
  );
  const hours = analysis.level.timeUtcS.map((timeUtcS) => (timeUtcS - truth.startUtcS) / 3600);
  return { analysis, truth, hours, errorsM: levelErrorsM(analysis, simulation) };
}

describe('a still, noise-free surface', () => {
  const recoverStill = (signals: string[]) =>
    recover({
      ...STILL_AND_CLEAN,
      signals,
      intervalS: 30,
      // QZSS rises and sets only at the edge of its region.
      position: { latitudeDeg: 22, longitudeDeg: 75, heightM: 10 },
      waterSectorsDeg: [[0, 360]],
    });

  it.each(['G1', 'G2', 'G5', 'R1', 'R2', 'E1', 'E5', 'E7', 'C2', 'C6', 'J1'])(
    'has its level within 5 mm from %s alone',
    async (signal) => {
      const { analysis, errorsM } = await recoverStill([signal]);
      expect(errorsM.length, problemText(analysis)).toBeGreaterThan(20);
      expect(largestOf(errorsM)).toBeLessThan(0.005);
    },
  );

  it('has its median periodogram height within 5 mm on every system', async () => {
    const { analysis } = await recoverStill(['G1', 'G2', 'R1', 'R2', 'E1', 'E5', 'C2', 'C6', 'J1', 'J2']);
    for (const system of 'GRECJ') {
      const heightsM = acceptedIn(analysis)
        .filter(({ signal }) => signal[0] === system)
        .map((arc) => arc.heightM);
      expect(Math.abs(median(heightsM) - 4.4), system).toBeLessThan(0.005);
    }
  });
});

describe.each([
  ['its mask', 'mask given' as const],
  ['the files alone', {}],
])('from %s', (_, patch) => {
  it.each<[string, Partial<SimulationOptions>, number]>([
    ['an 8 m tide from 12 m up', { antennaHeightM: 12, constituents: tideOf(4), intervalS: 5 }, 0.03],
    ['a lake', { constituents: [], surgeM: 0.01 }, 0.01],
    ['a lake from 1.5 m up', { constituents: [], surgeM: 0.01, antennaHeightM: 1.5 }, 0.02],
    [
      'a 40 m lighthouse at 1 s',
      { antennaHeightM: 40, constituents: tideOf(1), intervalS: 1, days: 0.5, signals: ['G1', 'R1', 'E1'] },
      0.03,
    ],
    ['a day with a third of its arcs spoilt', { spoiltFraction: 1 / 3, constituents: tideOf(1) }, 0.02],
  ])('recovers %s', async (_, options, limitM) => {
    const { analysis, errorsM } = await recover(options, patch);
    expect(coverageOf(analysis, options.days ?? 1), problemText(analysis)).toBeGreaterThanOrEqual(0.93);
    expect(rootMeanSquare(errorsM)).toBeLessThan(limitM);
    expect(largestOf(errorsM)).toBeLessThan(4 * limitM);
  });

  it('leaves a 3-hour outage empty, and is right up to its edges', async () => {
    const { analysis, errorsM, hours } = await recover(
      { outagesH: [[10, 13]], constituents: tideOf(1) },
      patch,
    );
    expect(hours.filter((hour) => hour > 10 && hour < 13)).toHaveLength(0);
    expect(coverageOf(analysis, 21 / 24)).toBeGreaterThanOrEqual(0.93);
    expect(rootMeanSquare(errorsM)).toBeLessThan(0.015);
    expect(largestOf(errorsM)).toBeLessThan(0.06);
  });
});

it.each(['phase', 'spline'] as const)(
  'bridges an outage when allowed to, and there the %s sigma grows',
  async (method) => {
    const mask = simulateStation().truth.mask;
    const { analysis, hours, errorsM } = await recover(
      { outagesH: [[10.5, 13.5]] },
      { mask, level: { method, maxGapS: 18000 } },
    );
    const { sigmaM } = analysis.level;
    const inOutage = (_: number, row: number) => Math.abs(hours[row] - 12) < 0.3;
    expect(mean(sigmaM.filter(inOutage))).toBeGreaterThan(1.2 * median(sigmaM));
    expect(largestOf(errorsM.map((errorM, row) => errorM / sigmaM[row]).filter(inOutage))).toBeLessThan(4);
  },
);

it('gives a larger sigma in the hours when few satellites are heard', async () => {
  const { loaded, truth } = simulateStation({ days: 1, signals: ['G1', 'G2', 'R1', 'E1'] });
  const [observations, orbits] = loaded();
  const startGpsS = utcToGps(truth.startUtcS);
  const few = editTracks([observations], (track) => (/^G.[159]$/.test(track.satellite) ? track : null));
  const morning = sliceOf(observations, startGpsS, startGpsS + 12 * 3600);
  const { level } = await analyseWith([morning, ...few, orbits], { mask: truth.mask });
  const sigmaM = (fromH: number, toH: number) =>
    mean(
      level.sigmaM.filter(
        (_, row) =>
          level.timeUtcS[row] > truth.startUtcS + 3600 * fromH &&
          level.timeUtcS[row] < truth.startUtcS + 3600 * toH,
      ),
    );
  expect(sigmaM(14, 22)).toBeGreaterThan(1.2 * sigmaM(2, 10));
});

describe('finding the water', () => {
  it('keeps to the sector that holds it, through north', async () => {
    const position = { latitudeDeg: -35, longitudeDeg: 20, heightM: 30 };
    const { analysis } = await recover({ position, waterSectorsDeg: [[290, 70]] }, {});
    expect(analysis.surfaces).toHaveLength(1);
    const [[fromDeg, toDeg], ...others] = analysis.settings.mask.azimuthDeg!;
    expect(largestOf([fromDeg - 290, toDeg - 70])).toBeLessThanOrEqual(15);
    expect(others).toEqual([]);
  });

  it('offers both of two surfaces, takes the lower, and follows the other when it is chosen', async () => {
    const options = {
      antennaHeightM: 7,
      landHeightM: 3,
      landReliefM: 0,
      landRoughnessM: 0.01,
      waterSectorsDeg: [[60, 190]],
    } satisfies Partial<SimulationOptions>;
    const { analysis, errorsM } = await recover(options, {});
    expect(analysis.surfaces.map(({ medianHeightM }) => Math.round(medianHeightM))).toEqual([7, 3]);
    expect(problemText(analysis)).toMatch(/warning: .*more than one surface/);
    expect(rootMeanSquare(errorsM)).toBeLessThan(0.02);

    const { azimuthDeg, elevationDeg, heightM } = analysis.surfaces[1];
    const other = await recover(options, { mask: { azimuthDeg, elevationDeg, heightM } });
    expect(median(other.analysis.level.heightM)).toBeCloseTo(3, 1);
  });

  it('says so where there is none', async () => {
    const { analysis } = await recover({ waterSectorsDeg: [[0, 1]], landRoughnessM: 2 }, {});
    expect(problemText(analysis)).toMatch(/error: No water was found.* Set the azimuth/);
    expect(analysis.level.timeUtcS).toHaveLength(0);
  });
});

describe('long arcs over an 8 m tide, on one signal', () => {
  const options = {
    days: 2,
    antennaHeightM: 12,
    constituents: tideOf(4),
    intervalS: 5,
    signals: ['G1'],
    seed: 2,
  };
  const mask = { azimuthDeg: [[80, 195]], elevationDeg: [5, 30], heightM: [4, 20] };

  it.each([
    ['spline', 0.04],
    ['phase', 0.015],
  ] as const)('are unsmeared, so that the %s is within %f m', async (method, limitM) => {
    const { errorsM } = await recover(options, { mask, level: { method } });
    expect(errorsM.length).toBeGreaterThan(350);
    expect(rootMeanSquare(errorsM)).toBeLessThan(limitM);
  });
});

it('gives no level, rather than one from peaks of noise, through a storm', async () => {
  const { analysis, errorsM } = await recover({
    days: 3,
    windEffect: 4,
    signals: ['G1'],
    constituents: tideOf(1),
    seed: 2,
  });
  expect(coverageOf(analysis, 3)).toBeGreaterThan(0.3);
  expect(coverageOf(analysis, 3)).toBeLessThan(0.6);
  expect(largestOf(errorsM.map((errorM, i) => errorM / analysis.level.sigmaM[i]))).toBeLessThan(5);
});
