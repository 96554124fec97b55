/** Makes docs/screenshot.png from the built page: `npm run screenshot`. */
import { chromium } from '@playwright/test';
import { servePage } from '../src/cli/pageServer.ts';
import { loadExample } from '../test/browser/support/stations.ts';
import { launchOptions } from './browser.js';

const server = await servePage('dist/page', 0);
const browser = await chromium.launch(launchOptions);
try {
  const baseURL = `http://127.0.0.1:${server.address().port}/`;
  const page = await browser.newPage({ baseURL, viewport: { width: 1280, height: 720 } });
  await loadExample(page);
  await page.mouse.move(0, 0);
  await page.screenshot({ path: 'docs/screenshot.png' });
} finally {
  await browser.close();
  server.close();
}
