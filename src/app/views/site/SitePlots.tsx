import type { ReactElement } from 'react';
import { signalName } from '../../../core/gnss/signals.ts';
import type { ArcResult } from '../../../core/model/results.ts';
import type { ArcDetail, SkyTrack } from '../../../core/model/views.ts';
import type { SkyMask } from '../../../core/site/mask.ts';
import { SkyPanel } from '../../map/SkyPanel.tsx';
import { Panel } from '../../parts/Panel.tsx';
import { HeightByAzimuth } from './HeightByAzimuth.tsx';
import { ReflectionPlot } from './ReflectionPlot.tsx';
import { SnrPlot } from './SnrPlot.tsx';

interface SitePlotsProps {
  mask: SkyMask;
  tracks: SkyTrack[];
  arcs: ArcResult[];
  selected: ArcDetail | null;
  signal?: string;
}

export function SitePlots({ arcs, signal, ...sky }: SitePlotsProps): ReactElement {
  const shown = signal ? signalName(signal) : 'Each satellite’s first signal';
  return (
    <>
      <SkyPanel {...sky} />
      <Panel
        title="Height by direction"
        help="Water gives one band of heights. Click a point to select its arc."
      >
        <HeightByAzimuth arcs={arcs} sectors={sky.mask.azimuthDeg} selected={sky.selected?.arc} />
      </Panel>
      <Panel title="SNR by elevation" help={`${shown}, raw. Reflections spread the values.`}>
        <SnrPlot against="elevationDeg" {...sky} />
      </Panel>
      <Panel title="SNR by direction" help={`${shown}, raw. A dip is an obstruction.`}>
        <SnrPlot against="azimuthDeg" {...sky} />
      </Panel>
      <ReflectionPlot elevationDeg={sky.mask.elevationDeg} />
    </>
  );
}
