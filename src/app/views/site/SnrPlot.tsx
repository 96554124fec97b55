import type { Data, Layout } from 'plotly.js';
import { useMemo, type ReactElement } from 'react';
import type { ArcDetail, SkyTrack } from '../../../core/model/views.ts';
import type { SkyMask } from '../../../core/site/mask.ts';
import { usePlotColours } from '../../plot/colours.ts';
import { Plot } from '../../plot/Plot.tsx';
import { AZIMUTH_AXIS, shadedBands } from '../../map/shadedBands.ts';

type Angle = 'azimuthDeg' | 'elevationDeg';

interface SnrPlotProps {
  against: Angle;
  tracks: SkyTrack[];
  mask: SkyMask;
  selected: ArcDetail | null;
}

const MOST_POINTS = 12_000;
const HOVER = '%{x:.1f}°, %{y:.1f} dB-Hz';

function samples(tracks: SkyTrack[], against: Angle, inMask: 0 | 1): { x: number[]; y: number[] } {
  const stride = Math.ceil(tracks.reduce((count, track) => count + track.inMask.length, 0) / MOST_POINTS);
  const [x, y]: number[][] = [[], []];
  tracks.forEach((track, index) => {
    // Tracks start at like elevations, so thinning them all alike would make stripes.
    for (let i = index % stride; i < track.inMask.length; i += stride) {
      if (track.inMask[i] !== inMask || Number.isNaN(track.snrDbHz[i])) continue;
      x.push(track[against][i]);
      y.push(track.snrDbHz[i]);
    }
  });
  return { x, y };
}

export function SnrPlot({ against, tracks, mask, selected }: SnrPlotProps): ReactElement {
  const colours = usePlotColours();
  const { azimuthDeg: sectors, elevationDeg } = mask;
  const data = useMemo((): Data[] => {
    const cloud = (name: string, inMask: 0 | 1, color: string): Data => ({
      type: 'scattergl',
      mode: 'markers',
      name,
      ...samples(tracks, against, inMask),
      marker: { color, size: 2.5, opacity: 0.6 },
      hovertemplate: HOVER,
    });
    const clouds = [cloud('Masked', 0, colours.rejected), cloud('In the mask', 1, colours.level)];
    if (!selected) return clouds;
    const points = { x: selected[against], y: selected.snrDbHz, marker: { color: colours.gauge, size: 4 } };
    return [
      ...clouds,
      { type: 'scattergl', mode: 'markers', name: 'Selected', ...points, hovertemplate: HOVER },
    ];
  }, [tracks, against, selected, colours]);
  const byAzimuth = against === 'azimuthDeg';
  const layout = useMemo(
    (): Partial<Layout> => ({
      xaxis: byAzimuth ? AZIMUTH_AXIS : { title: { text: 'Elevation (°)' } },
      yaxis: { title: { text: 'SNR (dB-Hz)' } },
      legend: { itemsizing: 'constant' },
      shapes: shadedBands(byAzimuth ? sectors : [elevationDeg], colours),
    }),
    [byAzimuth, sectors, elevationDeg, colours],
  );
  return <Plot name={`SNR against ${byAzimuth ? 'azimuth' : 'elevation'}`} data={data} layout={layout} />;
}
