import { chromium, type Browser, type Page } from '@playwright/test';
import { existsSync, readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchOptions } from '../../scripts/browser.js';
import { servePage } from '../../src/cli/pageServer.ts';
import { openPage } from '../browser/support/page.ts';
import { DIST } from './measure.ts';

export const PAGE_FOLDER = join(DIST, 'page');
const LONGEST_WAIT_MS = 600_000;

/** Opens the built page in a new browser, as on a first visit, and closes both afterwards. */
export async function withPage<Result>(use: (page: Page, browser: Browser) => Promise<Result>) {
  const server = await servePage(PAGE_FOLDER, 0);
  const browser = await chromium.launch(launchOptions);
  const giveUp = setTimeout(() => void browser.close(), LONGEST_WAIT_MS);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.addInitScript({ path: fileURLToPath(new URL('pageProbe.js', import.meta.url)) });
    await openPage(page, `http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    return await use(page, browser);
  } finally {
    clearTimeout(giveUp);
    await browser.close();
    server.close();
  }
}

/** Milliseconds from `action` to what one of pageProbe.js's functions waits for. */
export async function timeUntil(
  page: Page,
  outcome: 'newPoints' | 'newCurve' | 'newZoom',
  action: () => Promise<void>,
) {
  await page.evaluate(`void (probe.pending = probe.${outcome}())`);
  await action();
  return page.evaluate<number>('probe.pending');
}

/** By path, as a user's come. The tests' own way decodes the bytes in the page, in one long task. */
export function pickPaths(page: Page, paths: string[]) {
  return page.getByTestId('file-picker').first().setInputFiles(paths);
}

/** The processes that hold the page and its workers. Memory is known only on Linux. */
export async function watchRenderers(browser: Browser) {
  const session = await browser.newBrowserCDPSession();
  const list = async () =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo.filter(({ type }) => type === 'renderer');
  const peakKb = (status: string) =>
    existsSync(status) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1]) : NaN;
  return {
    cpuMs: async () => (await list()).reduce((sum, { cpuTime }) => sum + 1000 * cpuTime, 0),
    peakMb: async () => Math.max(...(await list()).map(({ id }) => peakKb(`/proc/${id}/status`) / 1024)),
  };
}

/** The longest task during `action`, less its time inside Plotly. Zero means that none reached 50 ms. */
export async function longestOwnTaskMs(page: Page, action: () => Promise<void>) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  await session.send('Profiler.enable');
  await session.send('Profiler.start');
  const beginMs = await page.evaluate<number>('performance.now()');
  await action();
  const tasks = await page.evaluate<{ startTime: number; duration: number }[]>('probe.longTasks()');
  const { nodes, samples = [], timeDeltas = [], startTime } = (await session.send('Profiler.stop')).profile;
  const { metrics } = await session.send('Performance.getMetrics');

  // A node comes before its children, so one pass marks everything that Plotly calls.
  const inPlotly = new Set<number>();
  for (const { id, callFrame, children = [] } of nodes) {
    if (inPlotly.has(id) || callFrame.url.includes('plotly'))
      for (const each of [id, ...children]) inPlotly.add(each);
  }
  let clockMs = startTime / 1000 - 1000 * metrics.find(({ name }) => name === 'NavigationStart')!.value;
  const plotly = timeDeltas
    .map((deltaUs) => ({ atMs: (clockMs += deltaUs / 1000), lengthMs: deltaUs / 1000 }))
    .filter((_, i) => inPlotly.has(samples[i]));
  const ownMs = tasks
    .filter((task) => task.startTime > beginMs)
    .map(({ startTime: fromMs, duration }) =>
      plotly.reduce(
        (left, { atMs, lengthMs }) => left - (atMs > fromMs && atMs < fromMs + duration ? lengthMs : 0),
        duration,
      ),
    );
  return Math.max(0, ...ownMs);
}
