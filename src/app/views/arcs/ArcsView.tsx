import { Button, SegmentedControl, Text } from '@mantine/core';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import type { Analysis, ArcResult } from '../../../core/model/results.ts';
import { EmptyState } from '../../parts/EmptyState.tsx';
import { formatCount } from '../../parts/format.ts';
import { NoResult } from '../../parts/NoResult.tsx';
import { Panel } from '../../parts/Panel.tsx';
import { selectArc } from '../../store/selection.ts';
import { useStore } from '../../store/store.ts';
import { ArcFilters } from './ArcFilters.tsx';
import { ArcStudy } from './ArcStudy.tsx';
import classes from './ArcsView.module.css';
import { ArcTable } from './ArcTable.tsx';
import { arcComparer, filterArcs, NO_FILTER, stepFrom, useListing } from './listing.ts';
import { PeriodogramHeatMap } from './PeriodogramHeatMap.tsx';

/** The selected arc or, with none, the first worth seeing, which then becomes the selection. */
function useCurrentArc(arcs: ArcResult[]): ArcResult {
  const selectedArcId = useStore((state) => state.selectedArcId);
  const current = arcs.find((arc) => arc.id === selectedArcId) ?? arcs.find((arc) => arc.accepted) ?? arcs[0];
  useEffect(() => selectArc(current.id), [current.id]);
  return current;
}

function Arcs({ analysis }: { analysis: Analysis }): ReactElement {
  const { arcs, settings, comparison } = analysis;
  const { filter, order } = useListing();
  const matching = useMemo(() => filterArcs(arcs, filter), [arcs, filter]);
  const rows = useMemo(() => matching.toSorted(arcComparer(order)), [matching, order]);
  const current = useCurrentArc(arcs);
  const [shown, setShown] = useState<'one' | 'all'>('one');

  function step(steps: number): void {
    const next = stepFrom(rows, order, current, steps);
    if (next) selectArc(next.id);
  }

  function open(id: string): void {
    selectArc(id);
    setShown('one');
  }

  const count = formatCount(arcs.length, 'arc');
  const choice = (
    <SegmentedControl
      aria-label="Shown beside the table"
      data={[
        { value: 'one', label: 'One arc' },
        { value: 'all', label: 'All periodograms' },
      ]}
      value={shown}
      onChange={setShown}
    />
  );
  return (
    <div className={classes.view}>
      <div className={classes.list}>
        <Panel
          title={rows.length < arcs.length ? `${formatCount(rows.length)} of ${count}` : count}
          actions={choice}
        >
          <ArcFilters arcs={arcs} />
          {rows.length > 0 ? (
            <ArcTable rows={rows} current={current} hasGauge={comparison !== null} onStep={step} />
          ) : (
            <EmptyState
              title="No arc matches"
              action={
                <Button onClick={() => useListing.setState({ filter: NO_FILTER })}>Clear the filter</Button>
              }
            />
          )}
          <Text size="xs" c="dimmed">
            ↑ ↓ step through the arcs. Delete excludes one, or takes it back.
          </Text>
        </Panel>
      </div>
      <div className={classes.study}>
        {shown === 'one' ? (
          <ArcStudy arc={current} settings={settings} onStep={step} />
        ) : (
          <Panel title="All periodograms">
            <PeriodogramHeatMap rows={matching} current={current} onOpen={open} />
          </Panel>
        )}
      </div>
    </div>
  );
}

export default function ArcsView(): ReactElement {
  const analysis = useStore((state) => state.analysis);
  return analysis?.arcs.length ? (
    <Arcs analysis={analysis} />
  ) : (
    <NoResult title="No arcs yet">
      Once the files give arcs, this view lists them, each with its SNR and periodogram.
    </NoResult>
  );
}
