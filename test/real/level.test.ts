import { beforeAll, describe, expect, test } from 'vitest';
import type { Analysis } from '../../src/core/index.ts';
import { median, quantile, rootMeanSquare } from '../../src/core/numeric/statistics.ts';
import { acceptedIn, analyseWith, coverageOf, largestOf, problemText } from '../support/analysis.ts';
import { hasRealData } from '../support/realData.ts';
import { readReal, RV3S, RV3S_1HZ, SC02 } from '../support/realStations.ts';

function expectLevelWithin(analysis: Analysis, rmsM: number, days: number) {
  expect(analysis.comparison!.level.rmsM).toBeLessThanOrEqual(rmsM);
  expect(coverageOf(analysis, days)).toBeGreaterThanOrEqual(0.93);
}

describe.skipIf(!hasRealData).each([
  { name: 'sc02', ...SC02, maskedM: 0.015, aloneM: 0.025, arcs: { rmsM: 0.1, perDay: 65 } },
  { name: 'rv3s', ...RV3S, maskedM: 0.0084, aloneM: 0.012, arcs: { rmsM: 0.024, perDay: 70 } },
  { name: 'rv3s-1hz', ...RV3S_1HZ, maskedM: 0.0062, aloneM: 0.012, arcs: null },
])('$name against its gauge', ({ paths, gauge, mask, days, maskedM, aloneM, arcs }) => {
  let masked: Analysis;
  let alone: Analysis;
  beforeAll(async () => {
    const files = await readReal(...paths, gauge);
    masked = await analyseWith(files, { mask });
    alone = await analyseWith(files);
  });

  if (arcs) {
    test(`gives ${arcs.perDay} corrected arcs a day within ${arcs.rmsM} m`, () => {
      expect(masked.comparison!.arcs.rmsM).toBeLessThanOrEqual(arcs.rmsM);
      expect(acceptedIn(masked).length / days).toBeGreaterThanOrEqual(arcs.perDay);
    });
  }

  test(`gives the level within ${maskedM} m with its mask`, () => expectLevelWithin(masked, maskedM, days));

  test(`gives the level within ${aloneM} m from the files alone`, () =>
    expectLevelWithin(alone, aloneM, days));

  test('has an error between half and twice its sigma', () => {
    const ratio = masked.comparison!.level.rmsM / rootMeanSquare(masked.level.sigmaM);
    expect(ratio).toBeGreaterThanOrEqual(0.5);
    expect(ratio).toBeLessThanOrEqual(2);
  });

  test('finds the same water and the very same heights without the gauge', async () => {
    const blind = await analyseWith(await readReal(...paths));
    const estimates = ({ arcs, level, settings }: Analysis) => ({
      mask: settings.mask,
      level,
      arcs: arcs.map((arc) => [arc.id, arc.reason, arc.heightM, arc.correctedHeightM, arc.phaseHeightM]),
    });
    expect(blind.comparison).toBeNull();
    expect(estimates(blind)).toEqual(estimates(alone));
  });
});

describe.skipIf(!hasRealData)('with the same defaults', () => {
  test.each(SC02.paths)('%s alone gives the level within 2 cm', async (path) => {
    expectLevelWithin(await analyseWith(await readReal(path, SC02.gauge), { mask: SC02.mask }), 0.02, 1);
  });

  test.each([
    ['its mask', { azimuthDeg: [[190, 250]], elevationDeg: [5, 20], heightM: [1.5, 9] }],
    ['no mask', {}],
  ])('sjdlr, with whole-degree angles and %s, gives its 4 m tide with no wild swing', async (_, mask) => {
    const analysis = await analyseWith(await readReal('sjdlr/sjdl3290.21.snr66.gz'), { mask });
    const { heightM, timeUtcS } = analysis.level;
    const ratesMPerH = heightM
      .subarray(1)
      .map((m, i) => (3600 * (m - heightM[i])) / (timeUtcS[i + 1] - timeUtcS[i]));
    expect(Math.abs(Math.min(...heightM) - 2.3)).toBeLessThan(0.4);
    expect(Math.abs(Math.max(...heightM) - 6.4)).toBeLessThan(0.4);
    // A pure semidiurnal tide of this range peaks at 1 m an hour; an estuary's flood is steeper.
    expect(largestOf(ratesMPerH)).toBeLessThan(2);
    expect(coverageOf(analysis, 1)).toBeGreaterThan(0.8);
    expect(problemText(analysis)).toMatch(/whole degrees and were smoothed/);
  });

  describe('day-ESBC', () => {
    const mask = { azimuthDeg: [[30, 95]], elevationDeg: [5, 15], heightM: [4, 12] };
    const run = async (orbits: string, patch) => {
      const paths = ['ESBC00DNK_R_20201770000_01D_30S_MO.crx.gz', orbits];
      return analyseWith(await readReal(...paths.map((path) => `formats/day-ESBC/${path}`)), patch);
    };
    const SP3 = 'GRG0MGXFIN_20201770000_01D_15M_ORB.SP3.gz';
    const NAVIGATION = 'ESBC00DNK_R_20201770000_01D_MN.rnx.gz';

    test.each([
      ['SP3 and its mask', SP3, { mask }],
      ['navigation and its mask', NAVIGATION, { mask }],
      ['SP3 and no mask', SP3, {}],
    ])('gives a flat line near 7.27 m with %s', async (_, orbits, patch) => {
      const { heightM } = (await run(orbits, patch)).level;
      expect(Math.abs(median(heightM) - 7.27)).toBeLessThan(0.1);
      expect(quantile(heightM, 1) - quantile(heightM, 0)).toBeLessThan(0.2);
    });

    test('gives each arc the same height from either kind of orbit', async () => {
      const patch = { mask, level: { method: 'spline' } };
      const precise = new Map(acceptedIn(await run(SP3, patch)).map((arc) => [arc.id, arc.heightM]));
      const shared = (await run(NAVIGATION, patch)).arcs.filter((arc) => precise.has(arc.id));
      expect(shared.length / precise.size).toBeGreaterThan(0.95);
      expect(largestOf(shared.map((arc) => arc.heightM - precise.get(arc.id)!))).toBeLessThan(0.002);
    });
  });

  test('sph1, from its zipped log alone, finds the lake about 3.4 m down', async () => {
    const analysis = await analyseWith(await readReal('sph1/190110.LOG.ZIP'));
    const { heightM } = analysis.level;
    expect(Math.abs(median(heightM) - 3.4)).toBeLessThan(0.3);
    expect(quantile(heightM, 0.95) - quantile(heightM, 0.05)).toBeLessThan(0.6);
  });
});
