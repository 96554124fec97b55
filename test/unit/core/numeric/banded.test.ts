import { describe, expect, it } from 'vitest';
import {
  addBorderPriors,
  addRow,
  bandVariance,
  borderVariances,
  copySystem,
  emptySystem,
  inverseBand,
  solveBanded,
} from '../../../../src/core/numeric/banded.ts';
import { expectAllClose } from '../../../support/closeTo.ts';

function borderedSystem() {
  const system = emptySystem(6, 3, 2);
  for (let k = 0; k < 20; k++) {
    const values = [1, 2, 3].map((n) => Math.sin(n * (k * k + 1)));
    const row = { first: k % 4, values, borderIndices: [(k % 3) % 2], borderValues: [Math.cos(k)] };
    addRow(system, row, k % 7, 1 + (k % 3));
  }
  addBorderPriors(system, [2, 0.5]);
  return system;
}

describe('against NumPy on the same equations as a dense matrix', () => {
  const { factor, unknowns, logDeterminant } = solveBanded(borderedSystem())!;

  it('gives the solution and the determinant', () => {
    expectAllClose(
      unknowns,
      [
        -1.384890307, 1.139854564, 0.825221749, 1.125710994, 1.572766435, 0.550988293, 0.969992359,
        0.869158824,
      ],
      8,
    );
    expect(logDeterminant).toBeCloseTo(16.983114907862, 10);
  });

  it('gives the variances of the border, and of a combination with the border held', () => {
    expectAllClose(borderVariances(factor), [0.1722643662, 0.1045412888], 9);
    expect(bandVariance(inverseBand(factor), 3, 2, [1, -2, 0.5])).toBeCloseTo(0.71263360056, 10);
  });
});

it('leaves a system alone when its copy is solved', () => {
  const system = borderedSystem();
  solveBanded(copySystem(system));
  expect(system).toEqual(borderedSystem());
});

it('gives null for an unknown that nothing determines, in the band or in the border', () => {
  const row = { first: 0, values: [1], borderIndices: [], borderValues: [] };
  const inBand = emptySystem(2, 1, 0);
  addRow(inBand, row, 1, 1);
  const inBorder = emptySystem(1, 1, 1);
  addRow(inBorder, { ...row, borderIndices: [0], borderValues: [1] }, 1, 1);
  expect([solveBanded(inBand), solveBanded(inBorder)]).toEqual([null, null]);
});
