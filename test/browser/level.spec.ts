import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import { dropFiles, openPage, plotTraces, settled, showView } from './support/page.ts';
import { clickAt, plotRanges, zoomIn } from './support/plotMouse.ts';
import { settingsFile, STATIONS } from './support/stations.ts';
import {
  choose,
  figure,
  headline,
  levelPlot,
  loadSmallStation,
  measure,
  numbersIn,
  press,
  saveImage,
  smallStation,
  trace,
  typeSetting,
} from './support/workbench.ts';

const STATISTICS = 'Statistics by system and signal';

const traceNames = async (page: Page) => (await plotTraces(levelPlot(page))).map(({ name }) => name);

function rms(values: (number | null)[]) {
  const known = values.filter((value): value is number => Number.isFinite(value));
  return Math.sqrt(known.reduce((sum, value) => sum + value ** 2, 0) / known.length);
}

async function cellsOf(page: Page, table: string, row: string) {
  const has = page.getByRole('rowheader', { name: row, exact: true });
  return page
    .getByRole('table', { name: table })
    .getByRole('row')
    .filter({ has })
    .getByRole('cell')
    .allInnerTexts();
}

async function figuresOf(page: Page, table: string, row: string) {
  return numbersIn((await cellsOf(page, table, row)).join(' '));
}

async function pointsOf(page: Page, names: string[]) {
  return (await plotTraces(levelPlot(page)))
    .filter(({ name }) => names.includes(name!))
    .flatMap(({ y }) => y);
}

for (const { station, load, systems } of STATIONS) {
  test(`the Sea level view of ${station}`, async ({ page }) => {
    test.slow();
    await load(page);
    await showView(page, 'Sea level');

    await test.step('the plot and the tables tell the headline’s figures', async () => {
      const { accepted, total, rmsCm, correlation } = await headline(page);
      const residuals = systems.map((system) => `${system} residuals`);
      expect(await pointsOf(page, systems)).toHaveLength(accepted);
      expect(await traceNames(page)).toContain('Level band');
      expect(rms((await trace(levelPlot(page), 'Level − gauge')).y)).toBeCloseTo(rmsCm, 1);
      expect(await figuresOf(page, STATISTICS, 'Level')).toEqual(
        expect.arrayContaining([rmsCm, correlation]),
      );
      expect((await figuresOf(page, STATISTICS, 'All arcs')).slice(0, 2)).toEqual([accepted, total]);
      expect(await cellsOf(page, 'Signal biases', 'GPS L1')).toHaveLength(3);
      await expect(page.getByRole('table', { name: 'Signal biases' }).getByText('reference')).toHaveCount(1);
      await expect(page.getByRole('region', { name: 'Signal biases' })).toContainText(
        /Coherence 0\.\d+|Coherence 1\.00/,
      );
      await expect(page.getByRole('region', { name: 'Signal biases' })).toContainText('chosen from the data');

      const scatterCm: number[] = [];
      for (const kind of ['Raw', 'Corrected', 'Phase']) {
        await choose(page, 'Heights of the arcs', kind);
        scatterCm.push(rms(await pointsOf(page, residuals)));
        expect((await figuresOf(page, STATISTICS, 'All arcs'))[2]).toBeCloseTo(scatterCm.at(-1)!, 1);
      }
      expect(scatterCm[1]).toBeLessThan(scatterCm[0]);
      expect(scatterCm[2]).toBeLessThan(scatterCm[1]);

      await choose(page, 'Heights of the arcs', 'Raw');
      expect(await traceNames(page)).not.toContain('Rejected');
      await page.getByRole('checkbox', { name: 'Rejected arcs' }).check();
      await page.getByRole('checkbox', { name: 'Arcs', exact: true }).uncheck();
      await settled(page);
      expect(await pointsOf(page, systems)).toEqual([]);
      const rejected = await pointsOf(page, ['Rejected']);
      expect(rejected.length).toBeGreaterThan(0);
      expect(rejected.length).toBeLessThanOrEqual(total - accepted);
      await page.getByRole('checkbox', { name: 'Rejected arcs' }).uncheck();
      await page.getByRole('checkbox', { name: 'Arcs', exact: true }).check();
    });

    await test.step('a pinned result is compared with the classic one', async () => {
      const pinned = await headline(page);
      const curve = await trace(levelPlot(page), 'Level ± 1σ');
      await press(page, 'Pin this result');
      await choose(page, 'Preset', 'Classic');
      const classic = await headline(page);
      expect((await trace(levelPlot(page), `Pinned: default, ${pinned.accepted} arcs`)).y).toEqual(curve.y);
      expect(rms((await trace(levelPlot(page), 'Pinned − gauge')).y)).toBeCloseTo(pinned.rmsCm, 1);
      expect(await traceNames(page)).toContain('Combined');
      await expect(page.getByRole('radio', { name: 'Phase' })).toBeDisabled();
      const results = 'Pinned and current results';
      expect((await figuresOf(page, results, 'Level − gauge, RMS (cm)')).slice(0, 2)).toEqual([
        pinned.rmsCm,
        classic.rmsCm,
      ]);
      expect(await figuresOf(page, results, 'Arcs accepted')).toEqual([
        pinned.accepted,
        classic.accepted,
        classic.accepted - pinned.accepted,
      ]);
      expect(await cellsOf(page, 'Settings that differ', 'refraction.enabled')).toEqual(['on', 'off']);
      expect(await cellsOf(page, 'Settings that differ', 'quality.pRatio')).toEqual([]);

      const matrix = page.getByRole('grid', { name: 'Correlations between systems' });
      await expect(matrix.getByRole('rowheader')).toHaveText(
        systems.length > 1 ? [...systems, 'Combined', 'Gauge'] : [],
      );
      if (systems.length > 1) {
        const [used, , , , correlation] = await figuresOf(page, STATISTICS, 'GLONASS L1');
        const cell = matrix.getByRole('gridcell', { name: 'GLONASS against Gauge' });
        expect(numbersIn(await cell.innerText())[0]).toBeCloseTo(correlation, 2);
        await cell.click();
        await settled(page);
        const pair = figure(page, 'One series against another');
        const { x, y } = await trace(pair, 'Pairs');
        expect(y).toHaveLength(used);
        const top = y.indexOf(Math.max(...y));
        await clickAt(pair, x[top], y[top]);
        await expect(page.getByRole('heading', { name: /^R\d\d GLONASS L1/ })).toBeVisible();
        await showView(page, 'Sea level');
      }
      await press(page, 'Unpin');
      expect((await traceNames(page)).join()).not.toContain('Pinned');
      await press(page, 'Undo');
    });

    await test.step('a click opens the arc, and the zoom outlasts new settings', async () => {
      await expect(levelPlot(page)).toContainText('Level above its mean (m)');
      await choose(page, 'Vertical axis', 'Height below antenna');
      await choose(page, 'Heights of the arcs', 'Raw');
      await expect(levelPlot(page)).toContainText('Height below the antenna (m)');
      const points = await trace(levelPlot(page), 'GPS');
      const lowest = points.y.indexOf(Math.max(...points.y));
      await clickAt(levelPlot(page), points.x[lowest], points.y[lowest]);
      await expect(page.getByRole('tab', { name: 'Arcs' })).toHaveAttribute('aria-selected', 'true');
      expect(await measure(page, 'Height')).toBeCloseTo(points.y[lowest], 2);

      await showView(page, 'Sea level');
      expect(await trace(levelPlot(page), 'Selected arc')).toMatchObject({
        x: [points.x[lowest]],
        y: [points.y[lowest]],
      });
      const zoom = await zoomIn(levelPlot(page));
      const before = await headline(page);
      await typeSetting(page, 'P-ratio', 0.15);
      const after = await headline(page);
      expect(after.accepted).toBeLessThan(before.accepted);
      expect(await pointsOf(page, systems)).toHaveLength(after.accepted);
      await typeSetting(page, 'Elevation from', 6);
      expect(await plotRanges(levelPlot(page))).toEqual(zoom);

      const scatter = figure(page, 'Level against the gauge');
      const pairs = await trace(scatter, 'GPS');
      const top = pairs.y.indexOf(Math.max(...pairs.y));
      const { y: heightsM } = await trace(levelPlot(page), 'GPS');
      await clickAt(scatter, pairs.x[top], pairs.y[top]);
      expect(await measure(page, 'Height')).toBeCloseTo(heightsM[top], 2);
    });
  });
}

test('Sea level bands a gauge of several sensors, and names an absolute datum with its caveat', async ({
  page,
}) => {
  await loadSmallStation(page);
  await dropFiles(page, [settingsFile({ datum: { kind: 'local', antennaHeightM: 10 } })]);
  await showView(page, 'Sea level');
  expect(await traceNames(page)).toEqual(expect.arrayContaining(['Gauge band', 'Gauge, 90 % band']));
  await expect(levelPlot(page)).toContainText('Level above the local datum (m)');
  await expect(page.getByRole('region', { name: 'Sea level' })).toContainText('phase centre');
  expect((await saveImage(levelPlot(page), 'SVG')).text).toContain('phase centre');
  // The simulated antenna stands 4.4 m above the water.
  expect(rms((await trace(levelPlot(page), 'Level ± 1σ')).y)).toBeCloseTo(5.6, 0);
});

test('Sea level without a gauge measures arcs against the level, and leaves an outage empty', async ({
  page,
}) => {
  await openPage(page);
  await showView(page, 'Sea level');
  await expect(page.getByText('No arcs yet')).toBeVisible();
  const { observations, orbits } = smallStation({ signals: ['G1', 'E1'], outagesH: [[10, 15]] });
  const mask = { azimuthDeg: [[90, 190]], elevationDeg: [3, 15], heightM: [3, 6] };
  await dropFiles(page, [observations, orbits, settingsFile({ mask })]);
  const { x, y } = await trace(levelPlot(page), 'Level ± 1σ');
  const gap = (y as (number | null)[]).indexOf(null);
  expect(Date.parse(`${x[gap + 1]}Z`) - Date.parse(`${x[gap - 1]}Z`)).toBeGreaterThan(4.9 * 3600_000);
  const residualsCm = await pointsOf(page, ['GPS residuals', 'Galileo residuals']);
  expect((await figuresOf(page, STATISTICS, 'All arcs'))[2]).toBeCloseTo(rms(residualsCm), 1);
  await expect(page.getByRole('region', { name: STATISTICS })).toContainText('heights from the level');
  await expect(figure(page, 'Level against the gauge')).toHaveCount(0);
});
