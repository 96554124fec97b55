import { expect, it } from 'vitest';
import { correlateFactors, factorColumns } from '../../../../src/core/compare/errorFactors.ts';
import type { ArcResult } from '../../../../src/core/model/results.ts';
import { arcAt } from '../../../support/waterRecords.ts';

const arcsOf = (count: number, fields: (i: number) => Partial<ArcResult>) =>
  Array.from({ length: count }, (_, i) => arcAt(i, 4, fields(i)));

it('derives area × wind, the size of the difference and a finite logarithm, and drops what no arc has', () => {
  const arc = { fresnelAreaM2: 200, windSpeedMPerS: 6, gaugeDifferenceM: -0.04, falseAlarmProbability: 0 };
  const columns = factorColumns(arcsOf(1, () => arc));
  expect(Object.fromEntries(columns.map(({ key, values }) => [key, values[0]]))).toEqual({
    sigma: 0.01,
    falseAlarm: -300,
    fresnelArea: 200,
    wind: 6,
    areaTimesWind: 1200,
    gaugeDifference: -0.04,
    gaugeDistance: 0.04,
  });
});

it('matches SciPy over the arcs that have both factors, and does not trust five of them', () => {
  const differencesM = [0.01, -0.03, 0.02, -0.06, 0.05, NaN];
  const arcs = arcsOf(6, (i) => ({ pRatio: (i + 1) / 10, gaugeDifferenceM: differencesM[i] }));
  const { keys, matrix, findings } = correlateFactors(factorColumns(arcs));
  expect(keys).toEqual(['pRatio', 'sigma', 'gaugeDifference', 'gaugeDistance']);
  expect(matrix[0][3]).toMatchObject({ count: 5, correlation: expect.closeTo(0.83874214, 7) });
  expect(matrix[3][0]).toBe(matrix[0][3]);
  expect(matrix[0][1].correlation).toBeNaN();
  expect(findings).toEqual([]);
});

it('reports real relations, strongest first, but none that holds by construction', () => {
  const arcs = arcsOf(300, (i) => ({
    windSpeedMPerS: 6 + Math.sin(i),
    fresnelAreaM2: 200 + 100 * Math.sin(2.3 * i),
    misfit: 2 - Math.sin(i) + 0.1 * Math.sin(0.37 * i),
    pRatio: 0.3 + 0.01 * Math.sin(2.3 * i) + 0.1 * Math.sin(1.61 * i) ** 2,
  }));
  const found = correlateFactors(factorColumns(arcs)).findings.map(
    ({ first, second }) => `${first} ${second}`,
  );
  expect(found[0]).toBe('misfit wind');
  expect(found).toContain('pRatio fresnelArea');
  expect(found).not.toContain('fresnelArea areaTimesWind');
  expect(found).not.toContain('pRatio wind');
});
