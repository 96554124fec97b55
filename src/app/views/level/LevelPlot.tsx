import type { Layout } from 'plotly.js';
import { useMemo, type ReactElement } from 'react';
import type { Analysis } from '../../../core/model/results.ts';
import { openArcAt } from '../../plot/arcMarkers.ts';
import { usePlotColours, type PlotColours } from '../../plot/colours.ts';
import { datumCaveat } from '../../plot/datumCaveat.ts';
import type { Trace } from '../../plot/lineTraces.ts';
import { Plot } from '../../plot/Plot.tsx';
import { plotTime, TIME_AXIS } from '../../plot/timeAxis.ts';
import { useStore } from '../../store/store.ts';
import { referenceOf, type ArcPoint } from './arcPoints.ts';
import { fallbackShapes, gaugeTraces, levelTraces, pinnedTraces, RESIDUAL } from './curveTraces.ts';
import { useDisplay } from './display.ts';
import { acceptedGroups, rejectedGroup, selectedGroup, type PointGroup } from './pointTraces.ts';
import { scaleOf, type Scale } from './scale.ts';

interface LevelPlotProps {
  /** The result whose curve is drawn. */
  analysis: Analysis;
  points: ArcPoint[];
}

function pointTraces({ points, look }: PointGroup, scale: Scale, withResiduals: boolean): Trace[] {
  if (points.length === 0) return [];
  const x = points.map(({ arc }) => plotTime(arc.timeUtcS));
  const hover = (value: string): Trace => ({
    hovertemplate: look.hoverinfo ? undefined : `%{text}<br>%{x}<br>${value}<extra></extra>`,
  });
  const y = points.map(({ arc, heightM }) => scale.ofHeight(arc.timeUtcS, heightM));
  const traces = [{ ...look, ...hover('%{y:.3f} m'), x, y }];
  if (!withResiduals) return traces;
  const residualCm = points.map(({ residualM }) => 100 * residualM);
  const name = `${look.name} residuals`;
  return [...traces, { ...look, ...RESIDUAL, ...hover('%{y:.1f} cm'), name, x, y: residualCm }];
}

function levelLayout(analysis: Analysis, scale: Scale, colours: PlotColours): Partial<Layout> {
  const reference = referenceOf(analysis);
  return {
    xaxis: { ...TIME_AXIS, anchor: reference ? 'y2' : 'y' },
    yaxis: {
      title: { text: scale.title },
      domain: [reference ? 0.31 : 0, 1],
      // The water stays the right way up when the axis counts down from the antenna.
      autorange: scale.quantity === 'height' ? 'reversed' : true,
    },
    ...(reference && {
      yaxis2: {
        title: { text: `Minus the\n${reference} (cm)` },
        domain: [0, 0.27],
        zeroline: true,
        zerolinecolor: colours.axis,
      },
    }),
    shapes: fallbackShapes(analysis, colours),
    showlegend: true,
    legend: { traceorder: 'normal' },
    margin: { l: 68 },
  };
}

export function LevelPlot({ analysis, points }: LevelPlotProps): ReactElement {
  const { quantity, showArcs, showRejected } = useDisplay();
  const pinned = useStore((state) => state.pinned);
  const selectedArcId = useStore((state) => state.selectedArcId);
  const colours = usePlotColours();
  const scale = useMemo(() => scaleOf(analysis.datum, quantity), [analysis, quantity]);
  const layout = useMemo(() => levelLayout(analysis, scale, colours), [analysis, scale, colours]);

  // Apart from the points, which a slider changes sooner than it does these.
  const lines = useMemo(
    () => ({
      beneath: analysis.comparison ? gaugeTraces(analysis.comparison.gauge, scale, colours) : [],
      above: [
        ...(pinned ? pinnedTraces(pinned, analysis, scale, colours) : []),
        ...levelTraces(analysis, scale, colours),
      ],
    }),
    [analysis, pinned, scale, colours],
  );

  const data = useMemo(() => {
    const draw = (group: PointGroup): Trace[] => pointTraces(group, scale, referenceOf(analysis) !== null);
    const shown = points.filter(({ arc }) => (arc.accepted ? showArcs : showRejected));
    return [
      ...lines.beneath,
      ...[rejectedGroup(shown, colours), ...acceptedGroups(shown)].flatMap(draw),
      ...lines.above,
      ...draw(selectedGroup(shown, selectedArcId, colours)),
    ];
  }, [analysis, lines, points, scale, colours, showArcs, showRejected, selectedArcId]);

  return (
    <Plot
      name="Sea level over time"
      caveat={datumCaveat(analysis.datum)}
      data={data}
      layout={layout}
      height="clamp(360px, min(var(--view-height) - 110px, 100cqw), 800px)"
      zoomKey={`${quantity}/${analysis.datum.kind}`}
      onPointClick={openArcAt}
    />
  );
}
