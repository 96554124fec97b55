import { Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { DAY_S } from '../../../core/gnss/time.ts';
import { median } from '../../../core/numeric/statistics.ts';
import type { PlannedArc } from '../../../core/site/plannedArcs.ts';
import { longestGapS, samplingFor } from '../../../core/site/planning.ts';
import { formatCount, formatDuration, formatNumber } from '../../parts/format.ts';

interface PlanSummaryProps {
  /** Null until the first plan is ready. */
  arcs: PlannedArc[] | null;
  coveredS?: number;
  loading: boolean;
}

/** With fewer, detrending takes the oscillation for a trend. */
const LEAST_CYCLES = 3;
const NEARLY_A_DAY_S = DAY_S - 3600;

export function describeGap(arcs: PlannedArc[]): string {
  const [fromS, toS] = longestGapS(arcs);
  return toS > fromS ? formatDuration(60 * Math.ceil((toS - fromS) / 60)) : 'none';
}

function warningFor(arcs: PlannedArc[], coveredS: number): string | null {
  if (coveredS < NEARLY_A_DAY_S) {
    return `The loaded orbits cover only ${formatDuration(coveredS)} of the day. Drop a whole day’s, or choose nominal orbits.`;
  }
  if (arcs.length === 0)
    return 'This mask gives no arcs. Widen its azimuths or elevations, or check its polygons.';
  const cycles = median(arcs.map((arc) => arc.cycles));
  if (cycles >= LEAST_CYCLES) return null;
  return `A typical arc holds only ${formatNumber(cycles, 1)} cycles, too few for a good height. Raise the antenna or widen the elevations.`;
}

export function PlanSummary({ arcs, coveredS = DAY_S, loading }: PlanSummaryProps): ReactElement {
  const { longestS, advisedS } = samplingFor(arcs ?? []);
  const figures = {
    'Arcs a day': arcs ? formatCount(arcs.length) : formatNumber(NaN, 0),
    'Longest gap': arcs ? describeGap(arcs) : formatNumber(NaN, 0),
    'Log every': formatDuration(advisedS),
    'Aliasing from': formatNumber(longestS, 1, 's'),
  };
  const warning = arcs && warningFor(arcs, coveredS);
  return (
    <div role="status" aria-label="The plan in figures" aria-busy={loading}>
      <Group gap="2px 24px">
        {Object.entries(figures).map(([label, value]) => (
          <Text key={label} size="xs" c="dimmed">
            {label}{' '}
            <Text span size="md" fw={600} c="var(--mantine-color-text)">
              {value}
            </Text>
          </Text>
        ))}
      </Group>
      {warning && (
        <Text size="xs" c="var(--warning-colour)">
          {warning}
        </Text>
      )}
    </div>
  );
}
