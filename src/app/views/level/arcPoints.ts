import { meanDifference } from '../../../core/compare/agreement.ts';
import { arcHeightM } from '../../../core/level/arcHeight.ts';
import { levelOnDatumM } from '../../../core/level/datum.ts';
import type { Analysis, ArcResult } from '../../../core/model/results.ts';
import type { HeightKind } from './display.ts';
import { heightAtM, levelGapS } from './series.ts';

/** What arcs are measured against. Classic heights are the level itself, so without a gauge they have nothing. */
export type Reference = 'gauge' | 'level' | null;

export interface ArcPoint {
  arc: ArcResult;
  heightM: number;
  /** The gauge or the level at the arc, as a height below the antenna. */
  referenceM: number;
  /** How far the arc puts the water above the reference, less the mean of that over accepted arcs. */
  residualM: number;
}

const HEIGHT_OF: Record<HeightKind, (arc: ArcResult) => number> = {
  raw: (arc) => arc.heightM,
  corrected: arcHeightM,
  phase: (arc) => arc.phaseHeightM,
};

export function referenceOf({ comparison, level }: Analysis): Reference {
  if (comparison) return 'gauge';
  return level.method.length > 0 && level.method[0] !== 'arc' ? 'level' : null;
}

/** The kinds of height that this result has, plainest first. */
export function heightKindsOf({ arcs }: Analysis): HeightKind[] {
  const differs = (kind: HeightKind): boolean =>
    arcs.some((arc) => Math.abs(HEIGHT_OF[kind](arc) - arc.heightM) > 0);
  return ['raw', ...(['corrected', 'phase'] as const).filter(differs)];
}

/** The arcs of `latest` that have a height of this kind, beside the gauge or else the level of `complete`. */
export function arcPoints(latest: Analysis, complete: Analysis, kind: HeightKind): ArcPoint[] {
  const reference = referenceOf(complete);
  const gapS = levelGapS(complete);
  const referenceAtM = ({ timeUtcS, gaugeM }: ArcResult): number => {
    // The datum's formula is its own inverse, so it turns a level back into a height.
    if (reference === 'gauge') return levelOnDatumM(latest.datum, timeUtcS, gaugeM);
    return reference ? heightAtM(complete.level, timeUtcS, gapS) : NaN;
  };
  const points = latest.arcs
    .map((arc) => ({ arc, heightM: HEIGHT_OF[kind](arc), referenceM: referenceAtM(arc), residualM: NaN }))
    .filter(({ heightM }) => Number.isFinite(heightM));
  const accepted = points.filter(({ arc }) => arc.accepted);
  const offsetM = meanDifference(
    accepted.map((point) => point.referenceM),
    accepted.map((point) => point.heightM),
  );
  for (const point of points) point.residualM = point.referenceM - point.heightM - offsetM;
  return points;
}
