import type { Dash, Data, Layout } from 'plotly.js';
import { useMemo, type ReactElement } from 'react';
import type { Range } from '../../../core/model/settings.ts';
import { type Reflection, reflection, reflectionEnvelope } from '../../../core/site/reflection.ts';
import { Panel } from '../../parts/Panel.tsx';
import { usePlotColours } from '../../plot/colours.ts';
import { Plot } from '../../plot/Plot.tsx';
import { useStore } from '../../store/store.ts';
import { shadedBands } from '../../map/shadedBands.ts';

const ELEVATIONS_DEG = Array.from({ length: 361 }, (_, step) => step / 4);

const CURVES: { part: keyof Reflection; name: string; colour: string; dash: Dash }[] = [
  { part: 'rightHand', name: 'Right-hand', colour: '#1f86c9', dash: 'solid' },
  { part: 'leftHand', name: 'Left-hand', colour: '#d55e00', dash: 'dash' },
  { part: 'perpendicular', name: 'Perpendicular', colour: '#009e73', dash: 'dot' },
  { part: 'parallel', name: 'Parallel', colour: '#cc79a7', dash: 'dashdot' },
  { part: 'power', name: 'Power', colour: '#e69f00', dash: 'longdash' },
];

function curve(name: string, color: string, dash: Dash, valueAt: (elevationDeg: number) => number): Data {
  return {
    type: 'scatter',
    mode: 'lines',
    name,
    x: ELEVATIONS_DEG,
    y: ELEVATIONS_DEG.map(valueAt),
    line: { color, dash, width: dash === 'solid' ? 2.5 : 1.5 },
    hovertemplate: '%{x}°: %{y:.3f}',
  };
}

export function ReflectionPlot({ elevationDeg }: { elevationDeg: Range }): ReactElement {
  const { permittivity, gainTable } = useStore((state) => state.settings.periodogram);
  const colours = usePlotColours();
  const data = useMemo((): Data[] => {
    const curves = CURVES.map(({ part, name, colour, dash }) =>
      curve(name, colour, dash, (atDeg) => reflection(atDeg, permittivity)[part]),
    );
    if (gainTable.length === 0) return curves;
    const envelopeAt = (atDeg: number): number => reflectionEnvelope(atDeg, permittivity, gainTable);
    return [
      ...curves,
      curve('With the antenna’s gain', colours.level, 'solid', (atDeg) => envelopeAt(atDeg) / envelopeAt(0)),
    ];
  }, [permittivity, gainTable, colours]);
  const layout = useMemo(
    (): Partial<Layout> => ({
      xaxis: { title: { text: 'Elevation (°)' }, range: [0, 90] },
      yaxis: { title: { text: 'Reflected ÷ incoming (ratio)' }, rangemode: 'tozero' },
      shapes: shadedBands([elevationDeg], colours),
    }),
    [elevationDeg, colours],
  );
  return (
    <Panel
      title="Reflection off the water"
      help={`For a permittivity of ${permittivity.real} + ${permittivity.imaginary}i. The antenna hears the right-hand part, so the oscillation fades as a satellite climbs.`}
      wide
    >
      <Plot name="Reflection coefficient against elevation" data={data} layout={layout} height={280} />
    </Panel>
  );
}
