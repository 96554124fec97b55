import { dataPath } from '../support/realData.ts';
import { expect, test } from './support/fixtures.ts';
import { edgeOf, importPolygons, mapOf, typeInto } from './support/map.ts';
import { dropFiles, expectAccessible, openPage, plotTraces, settled, showView } from './support/page.ts';
import { skipWithoutRealData } from './support/stations.ts';
import { loadSmallStation } from './support/workbench.ts';

const POSITION = 'Latitude (°N), longitude (°E)';
const WESTERN_LAND = JSON.stringify({
  type: 'Feature',
  properties: { name: 'West', kind: 'land' },
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [11.8, 57.3],
        [11.9, 57.3],
        [11.9, 57.5],
        [11.8, 57.5],
        [11.8, 57.3],
      ],
    ],
  },
});

const summary = (page) => page.getByRole('status', { name: 'The plan in figures' });
const arcsADay = async (page) => Number(/Arcs a day (\d+)/.exec(await summary(page).innerText())[1]);
const dayTraces = (page) => plotTraces(page.getByRole('figure', { name: 'Planned arcs through the day' }));

test('a site is planned with no files', async ({ page, watch }) => {
  await openPage(page);
  await showView(page, 'Plan a site');
  await typeInto(page, POSITION, '95, 11.9');
  await expect(page.getByRole('alert')).toContainText('The latitude is 95°');
  await typeInto(page, POSITION, '57.4, 11.9');
  const allRound = await arcsADay(page);
  expect((await dayTraces(page)).flatMap(({ x }) => x)).toHaveLength(allRound);
  await expectAccessible(page);

  await typeInto(page, 'Antenna above the water', '40');
  await expect(summary(page)).toContainText('Log every 2 s');
  await typeInto(page, 'Antenna above the water', '0.5');
  await expect(summary(page)).toContainText('too few for a good height');
  await typeInto(page, 'Antenna above the water', '4');

  await importPolygons(page, 'west.geojson', WESTERN_LAND);
  const eastern = await arcsADay(page);
  expect(eastern / allRound).toBeCloseTo(0.5, 1);
  expect(Math.max(...(await dayTraces(page)).flatMap(({ y }) => y))).toBeLessThanOrEqual(180);

  await edgeOf(page, 'Sector 1 start').focus();
  for (let step = 0; step < 9; step++) await page.keyboard.press('PageUp');
  await settled(page);
  const southEastern = await arcsADay(page);
  expect(southEastern).toBeLessThan(0.7 * eastern);

  const systems = page.getByRole('region', { name: 'Arcs by system' });
  const galileo = Number(
    await systems
      .getByRole('row', { name: /Galileo/ })
      .getByRole('cell')
      .nth(1)
      .innerText(),
  );
  await systems.getByRole('checkbox', { name: 'Galileo' }).uncheck();
  expect([galileo > 5, await arcsADay(page)]).toEqual([true, southEastern - galileo]);

  await page.getByRole('button', { name: 'Move the antenna on the map' }).press('Enter');
  await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.press('Shift+ArrowRight');
  await page.keyboard.press('Enter');
  const position = page.getByRole('textbox', { name: POSITION });
  await expect(position).toHaveValue(/^57\.399\d*, 11\.900\d*$/);
  const moved = await position.inputValue();
  await page.reload();
  await showView(page, 'Plan a site');
  await expect(position).toHaveValue(moved);

  const tiles = watch.allowTiles();
  await page.getByText('Street', { exact: true }).click();
  await expect.poll(() => tiles.length).toBeGreaterThan(0);
  await typeInto(page, POSITION, '-33.9, 151.2');
  await expect(page.getByRole('radio', { name: 'None' })).toBeChecked();
  await expect(mapOf(page)).not.toContainText('OpenStreetMap');
});

test('a plan starts from the loaded station, and leaves its result alone', async ({ page }) => {
  await loadSmallStation(page);
  const headline = page.getByRole('region', { name: 'Headline figures' });
  const figures = await headline.innerText();
  await showView(page, 'Plan a site');
  await expect(page.getByRole('textbox', { name: POSITION })).toHaveValue('57.392973, 11.913495');
  await expect(page.getByRole('combobox', { name: 'Orbits' })).toHaveValue('loaded');
  const atOnsala = await arcsADay(page);
  await typeInto(page, POSITION, '0, 0');
  expect(await arcsADay(page)).not.toBe(atOnsala);
  expect(await headline.innerText()).toBe(figures);
});

test('dropped orbits replace the nominal ones', async ({ page }) => {
  skipWithoutRealData();
  await openPage(page);
  await dropFiles(page, [dataPath('sc02/rinex/com18254.sp3.gz')]);
  await showView(page, 'Plan a site');
  await typeInto(page, POSITION, '48.546195, -123.00761, -15.03');
  const orbits = page.getByRole('combobox', { name: 'Orbits' });
  await expect(orbits).toContainText('Loaded, 2015-01-01');
  const galileoArcs = async () =>
    (await dayTraces(page)).find(({ name }) => name === 'Galileo')?.x.length ?? 0;
  expect(await galileoArcs()).toBeLessThan(20);
  await orbits.selectOption('Nominal');
  await settled(page);
  expect(await galileoArcs()).toBeGreaterThan(50);
});
