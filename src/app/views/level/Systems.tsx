import { useMemo, useState, type ReactElement } from 'react';
import { compareSystems } from '../../../core/compare/systems.ts';
import type { Analysis } from '../../../core/model/results.ts';
import { CorrelationGrid, type GridPlace } from '../../parts/CorrelationGrid.tsx';
import { Panel } from '../../parts/Panel.tsx';
import { SystemPair } from './SystemPair.tsx';

/** Each system, all combined and the gauge, against each other. One system alone has nothing to add here. */
export function Systems({ analysis }: { analysis: Analysis }): ReactElement | null {
  const systems = useMemo(() => compareSystems(analysis), [analysis]);
  const [chosen, setChosen] = useState<string[]>([]);
  const { names, correlations, series } = systems;
  if (series.filter(({ arcIds }) => arcIds.length > 0).length < 2) return null;
  const [column, row] = chosen.map((name) => names.indexOf(name));
  const place: GridPlace = column >= 0 && row >= 0 ? [column, row] : [0, 1];
  return (
    <>
      <Panel
        title="Systems apart and combined"
        help="Pearson’s r; two systems are matched at their nearest times. Click a cell, or use the arrow keys, to plot it."
      >
        <CorrelationGrid
          name="Correlations between systems"
          titles={names}
          matrix={correlations.map((values) => values.map((correlation) => ({ correlation })))}
          decimals={3}
          selected={place}
          onSelect={(next) => setChosen(next.map((index) => names[index]))}
        />
      </Panel>
      <SystemPair analysis={analysis} systems={systems} column={place[0]} row={place[1]} />
    </>
  );
}
