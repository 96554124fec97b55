import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import { openPage, pickFiles, settled } from './support/page.ts';
import {
  field,
  fileNames,
  headline,
  levelPlot,
  loadSmallStation,
  press,
  problems,
  smallStation,
  typeSetting,
} from './support/workbench.ts';

const { observations, orbits } = smallStation();
const engineOf = (page: Page) => page.workers().find((worker) => /\/engine-/.test(worker.url()))!;

const DEATHS = {
  'runs out of memory': () =>
    void setTimeout(() => {
      throw new RangeError('Array buffer allocation failed');
    }),
  'ends without a word': () => void setTimeout(() => self.close()),
};

for (const [how, die] of Object.entries(DEATHS)) {
  test(`an engine that ${how} gives a message and a retry`, async ({ page, watch }) => {
    await loadSmallStation(page);
    await typeSetting(page, 'P-ratio', '0.3');
    const before = await headline(page);
    await engineOf(page).evaluate(die);
    await expect(problems(page)).toContainText('A worker stopped unexpectedly');
    await expect(page.getByRole('button', { name: 'Export', exact: true })).toBeDisabled();
    await press(page, 'Retry');
    await expect(problems(page).getByRole('alert')).toHaveCount(0);
    await expect(field(page, 'P-ratio')).toHaveValue('0.3');
    await typeSetting(page, 'P-ratio', '0.6');
    await press(page, 'Undo');
    expect(await headline(page)).toEqual(before);
    watch.excuse('allocation failed');
  });
}

test('a reader that dies names its file, and a retry reads it', async ({ page, context }) => {
  await openPage(page);
  await context.route('**/reader-*.js', (route) =>
    route.fulfill({
      contentType: 'text/javascript',
      body: 'onmessage = () => { throw new Error("No memory") }',
    }),
  );
  await pickFiles(page, [observations]);
  await expect(problems(page)).toContainText(`While reading ${observations.name}`);
  await context.unroute('**/reader-*.js');
  await press(page, 'Retry');
  await expect(page.getByRole('row', { name: observations.name })).toContainText('Observations');
});

test('Cancel stops the reading, keeps the files, and can be resumed', async ({ page, context }) => {
  await openPage(page);
  await context.route('**/reader-*.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'onmessage = () => {}' }),
  );
  await pickFiles(page, [observations, orbits]);
  await expect(page.getByText('Reading 2 files')).toBeVisible();
  await press(page, 'Cancel');
  await expect(fileNames(page)).toHaveCount(2);
  await expect.poll(() => page.workers().filter((worker) => worker.url().includes('reader-'))).toEqual([]);
  await context.unroute('**/reader-*.js');
  await press(page, 'Resume');
  await expect(levelPlot(page)).toBeVisible();
});

test('a cancelled analysis is never shown or exported', async ({ page }) => {
  await loadSmallStation(page);
  const before = await headline(page);
  // The engine pauses between slices of work by a message to itself. Holding those back stretches the work.
  await engineOf(page).evaluate(() => {
    const post = MessagePort.prototype.postMessage;
    const held: (() => void)[] = [];
    MessagePort.prototype.postMessage = function (this: MessagePort, ...message: [unknown]) {
      if (message[0] === null) held.push(() => post.apply(this, message));
      else post.apply(this, message);
    };
    Object.assign(self, {
      release: () => ((MessagePort.prototype.postMessage = post), held.forEach((send) => send())),
    });
  });
  await field(page, 'P-ratio').fill('0.1');
  await field(page, 'P-ratio').press('Enter');
  await press(page, 'Cancel');
  await engineOf(page).evaluate('release()');
  await settled(page);
  expect(await headline(page)).toEqual(before);
  await expect(page.getByRole('button', { name: 'Export', exact: true })).toBeDisabled();
  await press(page, 'Resume');
  expect((await headline(page)).accepted).toBeLessThan(before.accepted);
});

test('a view that fails leaves the rest of the page working', async ({ page, watch }) => {
  await loadSmallStation(page);
  await page.route('**/TidesView-*.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'throw new Error("Broken view")' }),
  );
  await page.getByRole('tab', { name: 'Tides' }).click();
  await expect(page.getByRole('alert')).toContainText('The Tides view could not be shown');
  await page.getByRole('tab', { name: 'Sea level' }).click();
  await expect(levelPlot(page)).toBeVisible();
  watch.excuse('Broken view');
});
