import { expect, type Locator } from '@playwright/test';
import { reveal, settled } from './page.ts';

interface Axis {
  _offset: number;
  _length: number;
  range: (number | string)[];
  d2p(value: unknown): number;
}

type Drawn = { _fullLayout: Record<'xaxis' | 'yaxis', Axis> };

/** The ranges in sight on the first pair of axes. */
export async function plotRanges(figure: Locator) {
  return (await reveal(figure)).evaluate((plot) => {
    const { xaxis, yaxis } = (plot as unknown as Drawn)._fullLayout;
    return { x: xaxis.range, y: yaxis.range };
  });
}

/** Clicks with the mouse where these values are drawn on the first pair of axes. */
export async function clickAt(figure: Locator, x: unknown, y: number) {
  const [left, top] = await (
    await reveal(figure)
  ).evaluate(
    (plot, point) => {
      const { xaxis, yaxis } = (plot as unknown as Drawn)._fullLayout;
      const box = plot.getBoundingClientRect();
      return [box.x + xaxis._offset + xaxis.d2p(point.x), box.y + yaxis._offset + yaxis.d2p(point.y)];
    },
    { x, y },
  );
  const page = figure.page();
  await page.mouse.move(left, top);
  await expect(figure.locator('.hovertext')).toBeVisible();
  await page.mouse.click(left, top);
  await settled(page);
}

/** Drags a box over the middle of the first pair of axes, and returns the ranges that it gave. */
export async function zoomIn(figure: Locator) {
  const before = await plotRanges(figure);
  const box = (await figure.locator('.nsewdrag').first().boundingBox())!;
  const { mouse } = figure.page();
  await mouse.move(box.x + 0.3 * box.width, box.y + 0.1 * box.height);
  await mouse.down();
  await mouse.move(box.x + 0.7 * box.width, box.y + 0.9 * box.height, { steps: 4 });
  await mouse.up();
  await expect.poll(async () => (await plotRanges(figure)).x).not.toEqual(before.x);
  return plotRanges(figure);
}
