import type { Data, Layout } from 'plotly.js';
import { useMemo, type ReactElement } from 'react';
import { compareBySystem, SYSTEM_NAMES } from '../../../core/gnss/signals.ts';
import type { PlannedArc } from '../../../core/site/plannedArcs.ts';
import { longestGapS } from '../../../core/site/planning.ts';
import { AZIMUTH_AXIS, shadedBands } from '../../map/shadedBands.ts';
import { Panel } from '../../parts/Panel.tsx';
import { systemStyle, usePlotColours } from '../../plot/colours.ts';
import { Plot } from '../../plot/Plot.tsx';

const HOUR_S = 3600;

function systemTrace(system: string, arcs: PlannedArc[]): Data {
  const { colour, symbol } = systemStyle(system);
  const halfLengthsH = arcs.map(({ startS, endS }) => (endS - startS) / 2 / HOUR_S);
  return {
    type: 'scatter',
    mode: 'markers',
    name: SYSTEM_NAMES[system],
    x: arcs.map(({ startS, endS }) => (startS + endS) / 2 / HOUR_S),
    y: arcs.map(({ azimuthDeg }) => azimuthDeg),
    text: arcs.map(({ satellite, startS, endS }) => `${satellite}, ${Math.round((endS - startS) / 60)} min`),
    error_x: { type: 'data', array: halfLengthsH, color: colour, thickness: 1.5, width: 0 },
    marker: { color: colour, symbol, size: 6 },
    hovertemplate: '%{text}<br>%{x:.1f} h, azimuth %{y:.0f}°<extra></extra>',
  };
}

export function DayPanel({ arcs, nominal }: { arcs: PlannedArc[]; nominal: boolean }): ReactElement {
  const colours = usePlotColours();
  const data = useMemo(() => {
    const systems = [...new Set(arcs.map(({ satellite }) => satellite[0]))].sort(compareBySystem);
    return systems.map((system) =>
      systemTrace(
        system,
        arcs.filter(({ satellite }) => satellite[0] === system),
      ),
    );
  }, [arcs]);
  const layout = useMemo((): Partial<Layout> => {
    const [fromH, toH] = longestGapS(arcs).map((timeS) => timeS / HOUR_S);
    return {
      xaxis: { title: { text: 'Time of day (h, GPS time)' }, range: [0, 24], dtick: 3 },
      yaxis: AZIMUTH_AXIS,
      showlegend: true,
      shapes:
        toH > fromH
          ? shadedBands(
              [
                [fromH, toH],
                [fromH - 24, toH - 24],
              ],
              colours,
            )
          : [],
    };
  }, [arcs, colours]);
  const caveat = nominal
    ? 'Nominal orbits show a typical day, not the real times.'
    : 'The times shift from day to day.';
  return (
    <Panel title="Through the day" help={`Each bar is an arc, and the longest gap is shaded. ${caveat}`} wide>
      <Plot name="Planned arcs through the day" data={data} layout={layout} />
    </Panel>
  );
}
