import { expect, it } from 'vitest';
import { moveSectorEdge } from '../../../../src/core/site/sectors.ts';

it.each([
  ['follows the pointer', [90, 250], 0, 60, [60, 250]],
  ['passes through north', [10, 100], 0, 350, [350, 100]],
  ['passes through north clockwise', [200, 350], 1, 20, [200, 20]],
  ['ends on 360, not 0', [200, 350], 1, 0, [200, 360]],
  ['stops short of closing', [90, 100], 0, 120, [99, 100]],
  ['stops short of overlapping', [90, 80], 1, 110, [90, 89]],
  ['opens the whole circle at its start', [0, 360], 0, 30, [30, 360]],
  ['opens the whole circle at its end', [0, 360], 1, 330, [0, 330]],
  ['leaves the whole circle whole', [0, 360], 1, 5, [0, 360]],
  ['closes the circle at north', [10, 360], 0, 355, [0, 360]],
  ['leaves the other edge exact', [12.3, 200.7], 0, 13, [13, 200.7]],
])('a moved edge %s', (_, sector, edge, towardsDeg, expected) => {
  expect(moveSectorEdge(sector, edge, towardsDeg)).toEqual(expected);
});
