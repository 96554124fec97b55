import type { ArcResult } from '../model/results.ts';
import { correlation } from '../numeric/statistics.ts';
import { commonValues } from './agreement.ts';

interface Factor {
  /** As it stands inside a sentence. */
  name: string;
  /** Empty for a pure number. Misfit has the unit of the detrended SNR, which is a setting. */
  unit: string;
  of(arc: ArcResult): number;
}

/** The smallest probability whose logarithm is taken; a strong peak's underflows to 0. */
const LEAST_PROBABILITY = 1e-300;

export const FACTORS = {
  pRatio: { name: 'P-ratio', unit: '', of: (arc) => arc.pRatio },
  peakWidth: { name: 'peak width', unit: 'm', of: (arc) => arc.peakWidthM },
  sigma: { name: 'formal sigma', unit: 'm', of: (arc) => arc.sigmaM },
  falseAlarm: {
    name: 'false-alarm probability',
    unit: 'log₁₀',
    of: (arc) => Math.log10(Math.max(LEAST_PROBABILITY, arc.falseAlarmProbability)),
  },
  fresnelArea: { name: 'Fresnel area', unit: 'm²', of: (arc) => arc.fresnelAreaM2 },
  misfit: { name: 'misfit', unit: '', of: (arc) => arc.misfit },
  wind: { name: 'wind speed', unit: 'm/s', of: (arc) => arc.windSpeedMPerS },
  areaTimesWind: { name: 'area × wind', unit: 'm³/s', of: (arc) => arc.fresnelAreaM2 * arc.windSpeedMPerS },
  gaugeDifference: { name: 'gauge difference', unit: 'm', of: (arc) => arc.gaugeDifferenceM },
  gaugeDistance: { name: 'absolute difference', unit: 'm', of: (arc) => Math.abs(arc.gaugeDifferenceM) },
} satisfies Record<string, Factor>;

export type FactorKey = keyof typeof FACTORS;

/** One factor's value for each arc; NaN where an arc has none. */
export interface FactorColumn {
  key: FactorKey;
  values: Float64Array;
}

export interface Relation {
  first: FactorKey;
  second: FactorKey;
  count: number;
  /** Pearson's r. */
  correlation: number;
  /** Too strong, for its count, to be put down to chance. */
  significant: boolean;
}

export interface FactorCorrelations {
  /** The rows and columns of `matrix`. */
  keys: FactorKey[];
  matrix: Relation[][];
  /** The significant relations, strongest first, without those where one factor is made from the other. */
  findings: Relation[];
}

/** Fisher's z for a two-sided chance of 0.001. With 45 pairs, one matrix in 20 then shows a false relation. */
const SIGNIFICANT_Z = 3.29;
/** A weaker relation explains under 1 % of the variance, however many arcs show it. */
const LEAST_CORRELATION = 0.1;

const MADE_FROM: Partial<Record<FactorKey, FactorKey[]>> = {
  areaTimesWind: ['fresnelArea', 'wind'],
  gaugeDistance: ['gaugeDifference'],
};

/** Leaves out the factors that no arc has, such as wind when there is no wind file. */
export function factorColumns(arcs: ArcResult[]): FactorColumn[] {
  return (Object.keys(FACTORS) as FactorKey[])
    .map((key) => ({ key, values: new Float64Array(arcs.length).map((_, i) => FACTORS[key].of(arcs[i])) }))
    .filter(({ values }) => values.some(Number.isFinite));
}

function relate(first: FactorColumn, second: FactorColumn): Relation {
  const [x, y] = commonValues(first.values, second.values);
  const varies = (values: Float64Array): boolean => values.some((value) => value !== values[0]);
  const r = x.length >= 3 && varies(x) && varies(y) ? correlation(x, y) : NaN;
  const z = Math.atanh(Math.min(1, Math.abs(r))) * Math.sqrt(x.length - 3);
  const significant = z > SIGNIFICANT_Z && Math.abs(r) >= LEAST_CORRELATION;
  return { first: first.key, second: second.key, count: x.length, correlation: r, significant };
}

export function correlateFactors(columns: FactorColumn[]): FactorCorrelations {
  const lower = columns.map((second, row) => columns.slice(0, row + 1).map((first) => relate(first, second)));
  const findings = lower
    .flat()
    .filter(
      ({ first, second, significant }) =>
        significant && first !== second && !MADE_FROM[second]?.includes(first),
    )
    .sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation));
  const matrix = columns.map((_, row) =>
    columns.map((_, column) => lower[Math.max(row, column)][Math.min(row, column)]),
  );
  return { keys: columns.map(({ key }) => key), matrix, findings };
}
