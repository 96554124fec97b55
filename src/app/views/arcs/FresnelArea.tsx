import type { Layout, PlotData } from 'plotly.js';
import { useMemo, type ReactElement } from 'react';
import type { ArcDetail } from '../../../core/model/views.ts';
import { fresnelAreaM2 } from '../../../core/site/fresnel.ts';
import { EmptyState } from '../../parts/EmptyState.tsx';
import { formatNumber } from '../../parts/format.ts';
import { Panel } from '../../parts/Panel.tsx';
import { usePlotColours } from '../../plot/colours.ts';
import { Plot } from '../../plot/Plot.tsx';
import { ABSCISSAS, useAbscissa } from './abscissa.ts';

/** Near the horizon the area spans decades. */
const LOGARITHMIC_FROM_RATIO = 100;

export function FresnelArea({ detail, zoomKey }: { detail: ArcDetail; zoomKey: string }): ReactElement {
  const abscissa = useAbscissa();
  const colours = usePlotColours();
  const { data, layout } = useMemo(() => {
    const { heightM, wavelengthM, fresnelAreaM2: meanM2 } = detail.arc;
    const x = ABSCISSAS[abscissa].values(detail);
    const areaM2 = detail.sineElevation.map((sine) =>
      sine > 0 ? fresnelAreaM2(heightM, sine, wavelengthM) : NaN,
    );
    const known = areaM2.filter(Number.isFinite).sort();
    const type = known[known.length - 1] / known[0] > LOGARITHMIC_FROM_RATIO ? 'log' : 'linear';
    const line = {
      type: 'scatter',
      mode: 'lines',
      x,
      hovertemplate: '%{x}<br>%{y:.0f} m²<extra></extra>',
    } as const;
    const data: Partial<PlotData>[] = [
      { ...line, name: 'Area', y: areaM2, line: { color: colours.level, width: 1.75 } },
      {
        ...line,
        name: `Mean ${formatNumber(meanM2, 0, 'm²')}`,
        y: areaM2.map(() => meanM2),
        line: { color: colours.gauge, width: 1.5, dash: 'dash' },
      },
    ];
    const yaxis = { title: { text: 'Area (m²)' }, type, rangemode: 'tozero' } as const;
    return { data, layout: { xaxis: ABSCISSAS[abscissa].axis, yaxis } satisfies Partial<Layout> };
  }, [detail, abscissa, colours]);
  return (
    <Panel
      title="Fresnel area"
      help="The patch of water that reflects, which shrinks as the satellite climbs."
    >
      {Number.isNaN(detail.arc.heightM) ? (
        <EmptyState title="This arc gave no height">The area depends on the height.</EmptyState>
      ) : (
        <Plot
          name="Fresnel area along the arc"
          {...{ data, layout }}
          height={250}
          zoomKey={`${zoomKey}/${abscissa}`}
        />
      )}
    </Panel>
  );
}
