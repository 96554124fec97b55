import type { Locator, Page } from '@playwright/test';
import { downloadFrom, settled } from './page.ts';

export const mapOf = (page: Page) => page.getByRole('application', { name: /^Map of the/ });
export const edgeOf = (page: Page, name: string) => page.getByRole('slider', { name: `${name} on the map` });

export async function middleOf(element: Locator) {
  const { x, y, width, height } = await element.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Reads the map as a user would: the antenna lies where the first sector's edges meet, and the scale bar gives metres. */
export async function surveyMap(page: Page) {
  await mapOf(page).scrollIntoViewIfNeeded();
  const [first, second] = await Promise.all(
    [edgeOf(page, 'Sector 1 start'), edgeOf(page, 'Sector 1 end')].map(async (edge) => {
      const azimuth = (Number(await edge.getAttribute('aria-valuenow')) * Math.PI) / 180;
      const [x, y] = await middleOf(edge);
      return { x, y, dx: Math.sin(azimuth), dy: -Math.cos(azimuth) };
    }),
  );
  const along =
    ((second.x - first.x) * second.dy - (second.y - first.y) * second.dx) /
    (first.dx * second.dy - first.dy * second.dx);
  const bar = page.locator('.leaflet-control-scale-line');
  const pxPerM = (await bar.boundingBox()).width / parseFloat(await bar.innerText());
  const at = (eastM: number, northM: number): [number, number] => [
    first.x + along * first.dx + eastM * pxPerM,
    first.y + along * first.dy - northM * pxPerM,
  ];
  const towards = (azimuthDeg: number, rangeM: number) =>
    at(rangeM * Math.sin((azimuthDeg * Math.PI) / 180), rangeM * Math.cos((azimuthDeg * Math.PI) / 180));
  return { at, towards, pxPerM };
}

export async function dragTo(page: Page, handle: Locator, [x, y]: number[]) {
  await handle.hover();
  await page.mouse.down();
  await page.mouse.move(x, y, { steps: 4 });
  await page.mouse.up();
  await settled(page);
}

export async function typeInto(page: Page, name: string, text: string) {
  const field = page.getByRole('tabpanel').getByRole('textbox', { name });
  await field.fill(text);
  await field.press('Enter');
  await settled(page);
}

export async function exportPolygons(page: Page, format: 'GeoJSON' | 'KML') {
  await page.getByRole('button', { name: 'Export polygons' }).click();
  return downloadFrom(page, page.getByRole('menuitem', { name: format }));
}

export async function importPolygons(page: Page, name: string, content: string) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Import polygons' }).click(),
  ]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
  await settled(page);
}
