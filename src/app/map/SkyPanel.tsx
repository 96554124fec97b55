import type { Data, Layout } from 'plotly.js';
import { useMemo, type ReactElement } from 'react';
import { compareBySystem, SYSTEM_NAMES } from '../../core/gnss/signals.ts';
import type { Range } from '../../core/model/settings.ts';
import type { SkyMask } from '../../core/site/mask.ts';
import { sectorAzimuthsDeg } from '../../core/site/sectors.ts';
import type { MaskedTrack, Track } from '../../core/site/trackZones.ts';
import { Panel } from '../parts/Panel.tsx';
import { type PlotColours, systemStyle, usePlotColours } from '../plot/colours.ts';
import { Plot } from '../plot/Plot.tsx';

interface SkyPanelProps {
  tracks: MaskedTrack[];
  mask: SkyMask;
  selected?: Pick<Track, 'azimuthDeg' | 'elevationDeg'> | null;
}

const POINTS_PER_TRACK = 12;
const HOVER = 'Azimuth %{theta:.0f}<br>Elevation %{r:.1f}°';

/** Lines through the samples that are in the mask, or else through all, with NaN between the lines. */
function lines(tracks: MaskedTrack[], onlyInMask: boolean): { theta: number[]; r: number[] } {
  const [theta, r]: number[][] = [[], []];
  for (const { azimuthDeg, elevationDeg, inMask } of tracks) {
    const stride = Math.ceil(inMask.length / POINTS_PER_TRACK);
    const isShown = (i: number): boolean => i >= 0 && i < inMask.length && (!onlyInMask || inMask[i] === 1);
    for (let i = 0; i < inMask.length; i++) {
      if (!isShown(i) || (i % stride !== 0 && isShown(i - 1) && isShown(i + 1))) continue;
      theta.push(azimuthDeg[i], ...(isShown(i + 1) ? [] : [NaN]));
      r.push(elevationDeg[i], ...(isShown(i + 1) ? [] : [NaN]));
    }
  }
  return { theta, r };
}

function maskTrace(sector: Range, [lowDeg, highDeg]: Range, first: boolean, colours: PlotColours): Data {
  const alongDeg = sectorAzimuthsDeg(sector);
  return {
    type: 'scatterpolar',
    mode: 'lines',
    name: 'Mask',
    legendgroup: 'mask',
    showlegend: first,
    theta: [...alongDeg, ...alongDeg.toReversed(), alongDeg[0]],
    r: [...alongDeg.map(() => lowDeg), ...alongDeg.map(() => highDeg), lowDeg],
    fill: 'toself',
    fillcolor: colours.levelBand,
    line: { color: colours.level, width: 1 },
    hoverinfo: 'skip',
  };
}

function lineTrace(
  name: string,
  points: { theta: number[]; r: number[] },
  color: string,
  width: number,
): Data {
  return {
    type: 'scatterpolar',
    mode: 'lines',
    name,
    ...points,
    line: { color, width },
    hovertemplate: HOVER,
  };
}

function skyLayout(topDeg: number): Partial<Layout> {
  return {
    margin: { l: 40, r: 40, t: 30, b: 26 },
    showlegend: true,
    polar: {
      domain: { y: [0, 0.92] },
      angularaxis: {
        direction: 'clockwise',
        rotation: 90,
        tickvals: [0, 45, 90, 135, 180, 225, 270, 315],
        ticktext: ['N', '45°', 'E', '135°', 'S', '225°', 'W', '315°'],
      },
      radialaxis: {
        range: [topDeg, 0],
        angle: 90,
        tickangle: 90,
        ticksuffix: '°',
        nticks: 5,
        showline: false,
        ticks: '',
      },
    },
  } as Partial<Layout>;
}

/** Azimuth round the rim and elevation inwards, up to a little above the tracks. */
export function SkyPanel({ tracks, mask, selected }: SkyPanelProps): ReactElement {
  const colours = usePlotColours();
  const { azimuthDeg: sectors, elevationDeg: elevationsDeg } = mask;
  const data = useMemo((): Data[] => {
    const systems = [...new Set(tracks.map(({ satellite }) => satellite[0]))].sort(compareBySystem);
    const chosen = selected && {
      theta: Array.from(selected.azimuthDeg),
      r: Array.from(selected.elevationDeg),
    };
    return [
      ...sectors.map((sector, index) => maskTrace(sector, elevationsDeg, index === 0, colours)),
      { ...lineTrace('Masked', lines(tracks, false), colours.rejected, 0.6), opacity: 0.6 },
      ...systems.map((system) => {
        const own = tracks.filter(({ satellite }) => satellite[0] === system);
        return lineTrace(SYSTEM_NAMES[system], lines(own, true), systemStyle(system).colour, 1.4);
      }),
      ...(chosen ? [lineTrace('Selected', chosen, colours.selected, 4)] : []),
    ];
  }, [tracks, sectors, elevationsDeg, selected, colours]);
  const topDeg = tracks.reduce(
    (top, { elevationDeg }) => Math.max(top, elevationDeg[0], elevationDeg[elevationDeg.length - 1]),
    elevationsDeg[1],
  );
  const centreDeg = Math.min(90, 15 * Math.max(1, Math.round(topDeg / 10)));
  const layout = useMemo(() => skyLayout(centreDeg), [centreDeg]);
  return (
    <Panel title="Sky" help="The low part of each pass, in colour where the mask keeps it.">
      <Plot name="Sky plot" data={data} layout={layout} height={340} />
    </Panel>
  );
}
