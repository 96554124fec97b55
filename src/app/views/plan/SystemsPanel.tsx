import { Checkbox, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { SYSTEM_NAMES } from '../../../core/gnss/signals.ts';
import { median } from '../../../core/numeric/statistics.ts';
import type { PlannedArc } from '../../../core/site/plannedArcs.ts';
import { samplingFor, type SitePlan } from '../../../core/site/planning.ts';
import { formatCount, formatDuration, formatNumber } from '../../parts/format.ts';
import { Panel } from '../../parts/Panel.tsx';
import { SystemMark } from '../../parts/SystemMark.tsx';
import { usePlanInputs } from '../../store/planInputs.ts';
import { describeGap } from './PlanSummary.tsx';

function figures(arcs: PlannedArc[]): string[] {
  return [
    formatCount(arcs.length),
    describeGap(arcs),
    formatNumber(median(arcs.map(({ cycles }) => cycles)), 0),
    formatDuration(samplingFor(arcs).advisedS),
  ];
}

export function SystemsPanel({ plan }: { plan: SitePlan }): ReactElement {
  const leftOut = usePlanInputs((inputs) => inputs.leftOut);
  const toggle = (system: string): void => {
    const others = leftOut.filter((other) => other !== system);
    usePlanInputs.setState({ leftOut: leftOut.includes(system) ? others : [...others, system] });
  };
  const body = plan.systems.map((system) => [
    <Checkbox
      key={system}
      style={{ whiteSpace: 'nowrap' }}
      label={<SystemMark system={system}>{SYSTEM_NAMES[system]}</SystemMark>}
      checked={!leftOut.includes(system)}
      onChange={() => toggle(system)}
    />,
    ...figures(plan.arcs.filter(({ satellite }) => satellite[0] === system)),
  ]);
  const together = figures(plan.arcs.filter(({ satellite }) => !leftOut.includes(satellite[0])));
  return (
    <Panel title="Arcs by system" help="Tick the systems that the receiver tracks.">
      <Table
        data={{
          head: ['System', 'Arcs a day', 'Longest gap', 'Cycles an arc', 'Log every'],
          body,
          foot: ['Together', ...together],
        }}
      />
      <Text size="xs" c="dimmed">
        Counts are for one signal, before any test of quality; each further signal repeats them. The interval
        gives four samples to the fastest cycle, which comes at low tide: plan with that height.
      </Text>
    </Panel>
  );
}
