import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { median } from '../../src/core/numeric/statistics.ts';
import { acceptedIn, analyseWith } from '../support/analysis.ts';
import { parseCsv } from '../support/cli.ts';
import { dataPath, hasRealData } from '../support/realData.ts';
import { readReal, RV3S, SC02 } from '../support/realStations.ts';

describe.skipIf(!hasRealData)('periodogram heights', () => {
  test.each([
    ['sc02', SC02],
    ['rv3s', RV3S],
  ])('on L1 at %s are those that gnssrefl finds', async (name, { paths, mask }) => {
    const { arcs } = await analyseWith(await readReal(...paths), { mask });
    const theirs = parseCsv(readFileSync(dataPath(`${name}/gnssrefl-heights.csv`), 'utf8')).filter(
      ({ band }) => band === '1',
    );
    const differencesM = theirs.flatMap(({ time_utc, satellite, height_m }) => {
      const timeUtcS = Date.parse(time_utc) / 1000;
      const ours = arcs.find(
        (arc) =>
          arc.accepted &&
          arc.satellite === satellite &&
          arc.signal[1] === '1' &&
          arc.startUtcS <= timeUtcS &&
          timeUtcS <= arc.endUtcS,
      );
      return ours ? [Math.abs(ours.heightM - Number(height_m))] : [];
    });
    expect(theirs.length).toBeGreaterThan(80);
    expect(differencesM.length / theirs.length).toBeGreaterThanOrEqual(0.9);
    expect(median(differencesM)).toBeLessThanOrEqual(0.03);
  });

  test('by the classic method at rv3s are as many and as good as at Onsala', async () => {
    const files = await readReal(...RV3S.paths, RV3S.gauge);
    const analysis = await analyseWith(files, { preset: 'classic', mask: RV3S.mask });
    const perDay = (system: string) =>
      acceptedIn(analysis).filter((arc) => arc.signal[0] === system).length / RV3S.days;
    const { bySystem, level } = analysis.comparison!;
    expect(perDay('G')).toBeGreaterThanOrEqual(27);
    expect(perDay('R')).toBeGreaterThanOrEqual(21);
    expect(bySystem.G.rmsM).toBeLessThanOrEqual(0.06);
    expect(bySystem.R.rmsM).toBeLessThanOrEqual(0.06);
    expect(level.rmsM).toBeLessThanOrEqual(0.045);
    expect(new Set(analysis.level.method)).toEqual(new Set(['arc']));
  });
});
