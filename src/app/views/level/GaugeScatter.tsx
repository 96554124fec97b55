import { useMemo, type ReactElement } from 'react';
import type { Analysis, Comparison } from '../../../core/model/results.ts';
import { formatCm, formatNumber } from '../../parts/format.ts';
import { Panel } from '../../parts/Panel.tsx';
import { openArcAt } from '../../plot/arcMarkers.ts';
import { usePlotColours } from '../../plot/colours.ts';
import { datumCaveat } from '../../plot/datumCaveat.ts';
import type { Trace } from '../../plot/lineTraces.ts';
import { Plot } from '../../plot/Plot.tsx';
import { useStore } from '../../store/store.ts';
import type { ArcPoint } from './arcPoints.ts';
import { acceptedGroups, selectedGroup, type PointGroup } from './pointTraces.ts';
import { scaleOf } from './scale.ts';
import { agreementLine, SCATTER_HEIGHT_PX, scatterLayout } from './scatter.ts';

interface GaugeScatterProps {
  analysis: Analysis;
  comparison: Comparison;
  points: ArcPoint[];
}

const HOVER = 'Gauge %{x:.3f} m<br>GNSS %{y:.3f} m<extra></extra>';

export function GaugeScatter({ analysis, comparison, points }: GaugeScatterProps): ReactElement {
  const { datum, level } = analysis;
  const selectedArcId = useStore((state) => state.selectedArcId);
  const colours = usePlotColours();
  const data = useMemo((): Trace[] => {
    const { ofHeight } = scaleOf(datum, 'level');
    const draw = ({ points: own, look }: PointGroup): Trace => ({
      ...look,
      x: own.map(({ arc }) => arc.gaugeM),
      y: own.map(({ arc, heightM }) => ofHeight(arc.timeUtcS, heightM)),
      hovertemplate: look.hoverinfo ? undefined : `%{text}<br>${HOVER}`,
    });
    const accepted = points.filter(({ arc }) => arc.accepted);
    return [
      agreementLine(comparison.gauge.levelM, 0, colours),
      ...acceptedGroups(accepted).map(draw),
      {
        type: 'scattergl',
        mode: 'markers',
        name: 'Level',
        x: comparison.gaugeAtLevelM,
        y: level.levelM,
        marker: { color: colours.level, size: 2.5 },
        hoverinfo: 'skip',
      },
      draw(selectedGroup(accepted, selectedArcId, colours)),
    ];
  }, [datum, level, comparison, points, selectedArcId, colours]);
  const layout = useMemo(
    () => scatterLayout(`Gauge, ${datum.label} (m)`, `GNSS, ${datum.label} (m)`),
    [datum.label],
  );
  const { rmsM, correlation } = comparison.level;
  return (
    <Panel
      title="Against the gauge"
      help={`The level differs by ${formatCm(rmsM, 2)} RMS, with a correlation of ${formatNumber(correlation, 4)}. The gauge takes no part in the estimate.`}
    >
      <Plot
        name="Level against the gauge"
        caveat={datumCaveat(datum)}
        data={data}
        layout={layout}
        height={SCATTER_HEIGHT_PX}
        zoomKey={datum.kind}
        onPointClick={openArcAt}
      />
    </Panel>
  );
}
