import type { Page } from '@playwright/test';
import type { SimulationOptions } from '../../../src/core/simulate/options.ts';
import { simulateStation } from '../../../src/core/simulate/station.ts';
import { downloadFrom, dropFiles, openPage, settled } from './page.ts';

export const PAGE_FOLDER = process.env.SEAGLINT_DIST ?? 'dist/page';

/** One simulated day of GPS L1: the least that gives a level, for tests of the frame. */
export function smallStation(options: Partial<SimulationOptions> = {}) {
  const files = simulateStation({ days: 1, intervalS: 30, signals: ['G1'], ...options }).files.map(
    (file) => ({
      name: file.name,
      content: Buffer.concat([...file.chunks()]),
    }),
  );
  const named = (part: string) => files.find(({ name }) => name.includes(part))!;
  return { observations: named('.rnx'), orbits: named('.SP3'), gauge: named('gauge'), land: named('land') };
}

export async function loadSmallStation(page: Page) {
  const { observations, orbits, gauge } = smallStation();
  await openPage(page);
  await dropFiles(page, [observations, orbits, gauge]);
}

export const problems = (page: Page) => page.getByRole('region', { name: 'Problems' });
export const settingsPanel = (page: Page) => page.getByRole('complementary', { name: 'Settings' });
export const field = (page: Page, name: string) =>
  settingsPanel(page).getByRole('textbox', { name, exact: true });
export const slider = (page: Page, name: string) =>
  settingsPanel(page).getByRole('slider', { name, exact: true });
export const fileNames = (page: Page) => page.getByRole('table', { name: 'Files' }).getByRole('rowheader');
export const levelPlot = (page: Page) => page.getByRole('figure', { name: 'Sea level over time' });

export async function press(page: Page, name: string) {
  await page.getByRole('button', { name, exact: true }).click();
  await settled(page);
}

export async function typeSetting(page: Page, name: string, text: string) {
  await field(page, name).fill(text);
  await field(page, name).press('Enter');
  await settled(page);
}

export async function headline(page: Page) {
  const texts = await page
    .getByRole('region', { name: 'Headline figures' })
    .getByRole('definition')
    .allInnerTexts();
  const [accepted, rmsCm, correlation] = texts.map((text) => parseFloat(text.replaceAll(',', '')));
  return { accepted, rmsCm, correlation };
}

export async function exported(page: Page, item: string) {
  await page.getByRole('button', { name: 'Export', exact: true }).first().click();
  return downloadFrom(page, page.getByRole('menuitem', { name: item }));
}

export async function savedSettings(page: Page) {
  return JSON.parse((await downloadFrom(page, page.getByRole('button', { name: 'Save settings' }))).text);
}
