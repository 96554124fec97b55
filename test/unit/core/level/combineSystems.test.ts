import { expect, it } from 'vitest';
import { combineSystems } from '../../../../src/core/level/combineSystems.ts';
import { arcAt } from '../../../support/waterRecords.ts';

const combine = (arcs: [string, number, number][], pairingS = 1800) => {
  const results = arcs.map(([satellite, time, heightM]) => arcAt(time, heightM, { satellite }));
  const { timeUtcS, heightM } = combineSystems(results, pairingS);
  return Array.from(timeUtcS, (time, i) => [time, heightM[i]]);
};

it('averages a GLONASS height with the nearest GPS height, and leaves the rest', () => {
  // prettier-ignore
  const rows = combine([['G01', 0, 4], ['R01', 900, 5], ['G02', 1000, 6], ['R02', 9000, 8]]);
  // prettier-ignore
  expect(rows).toEqual([[0, 4], [950, 5.5], [9000, 8]]);
});

it('lets a third system join the nearest pair, with equal weight, without changing who is paired', () => {
  // prettier-ignore
  const rows = combine([['R01', 700, 5], ['G02', 1000, 6], ['E01', 1000, 10], ['E02', 1300, 7]]);
  // prettier-ignore
  expect(rows).toEqual([[900, 7], [1300, 7]]);
});

it('uses each height once, and gives it to the closer partner', () => {
  // prettier-ignore
  expect(combine([['R01', 0, 4], ['G01', 500, 5], ['R02', 600, 6]])).toEqual([[0, 4], [550, 5.5]]);
});

it.each([
  [1800, 1800, 1],
  [1801, 1800, 2],
  [10, 0, 2],
])('heights %i s apart with a limit of %i s give %i rows', (apartS, pairingS, rows) => {
  // prettier-ignore
  expect(combine([['G01', 0, 4], ['R01', apartS, 5]], pairingS)).toHaveLength(rows);
});

it('never gives one second twice', () => {
  // prettier-ignore
  expect(combine([['E01', 100.25, 4], ['C01', 99.75, 5], ['E02', 50, 6]], 0)).toEqual([[50, 6], [100, 4.5]]);
});

it('prefers corrected heights and propagates sigma', () => {
  const arcs = [
    arcAt(0, 4, { correctedHeightM: 4.5, sigmaM: 0.03 }),
    arcAt(60, 5, { satellite: 'R01', sigmaM: 0.04 }),
  ];
  const { heightM, sigmaM, method } = combineSystems(arcs, 1800);
  expect([heightM[0], method]).toEqual([4.75, ['arc']]);
  expect(sigmaM[0]).toBeCloseTo(0.025, 12);
});
