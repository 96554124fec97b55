import type { Data, Layout } from 'plotly.js';
import { useMemo, type ReactElement } from 'react';
import type { FileSummary } from '../../../../workers/fileSummary.ts';
import { formatTime } from '../../parts/format.ts';
import { Panel } from '../../parts/Panel.tsx';
import { usePlotColours } from '../../plot/colours.ts';
import { Plot } from '../../plot/Plot.tsx';
import { plotTime, plotTimes, TIME_AXIS } from '../../plot/timeAxis.ts';
import { KIND_NAMES } from './kinds.ts';

const MARGIN_SHARE = 0.08;

/** A lane for each kind of file, and for each station's observations. */
function lanesOf(files: FileSummary[]): [label: string, files: FileSummary[]][] {
  const lanes = new Map<string, FileSummary[]>();
  for (const file of files) {
    if (!file.kind || !Number.isFinite(file.firstUtcS)) continue;
    const label = [KIND_NAMES[file.kind], file.station?.slice(0, 20)].filter(Boolean).join(', ');
    if (!lanes.get(label)?.push(file)) lanes.set(label, [file]);
  }
  return [...lanes];
}

function laneTrace(files: FileSummary[], lane: number, colour: string): Data {
  const stretches = files.flatMap(({ name, stretchesUtcS, firstUtcS, lastUtcS }) =>
    (stretchesUtcS.length > 0 ? stretchesUtcS : [[firstUtcS, lastUtcS]]).map((span) => ({ name, span })),
  );
  return {
    type: 'bar',
    orientation: 'h',
    base: stretches.map(({ span }) => plotTime(span[0])),
    x: stretches.map(({ span }) => 1000 * (span[1] - span[0])),
    y: stretches.map(() => lane),
    hovertext: stretches.map(({ name, span }) => `${name}\n${span.map(formatTime).join(' to ')}`),
    hoverinfo: 'text',
    width: 0.6,
    marker: { color: colour, opacity: 0.8 },
  } as Data;
}

/** The observations with a margin, since a gauge file may run for years. */
function openingRange(files: FileSummary[]): (string | null)[] | undefined {
  const observed = files.filter(
    ({ kind, firstUtcS }) => kind !== 'gauge' && kind !== 'wind' && Number.isFinite(firstUtcS),
  );
  if (observed.length === 0) return undefined;
  const firstUtcS = Math.min(...observed.map((file) => file.firstUtcS));
  const lastUtcS = Math.max(...observed.map((file) => file.lastUtcS));
  const apart = files.some((file) => file.firstUtcS > lastUtcS || file.lastUtcS < firstUtcS);
  const marginS = MARGIN_SHARE * (lastUtcS - firstUtcS) + 60;
  return apart ? undefined : plotTimes([firstUtcS - marginS, lastUtcS + marginS]);
}

export function Coverage({ files }: { files: FileSummary[] }): ReactElement | null {
  const colours = usePlotColours();
  const { data, layout } = useMemo(() => {
    const lanes = lanesOf(files);
    const colourOf = ({ kind }: FileSummary): string =>
      kind === 'observations' ? colours.level : kind === 'gauge' ? colours.gauge : colours.rejected;
    const layout: Partial<Layout> = {
      showlegend: false,
      barmode: 'overlay',
      margin: { t: 24 },
      xaxis: { ...TIME_AXIS, range: openingRange(files) },
      yaxis: {
        tickvals: lanes.map((_, lane) => lane),
        ticktext: lanes.map(([label]) => `${label}  `),
        range: [lanes.length - 0.5, -0.5],
        fixedrange: true,
        showgrid: false,
        showline: false,
      },
    };
    return { data: lanes.map(([, members], lane) => laneTrace(members, lane, colourOf(members[0]))), layout };
  }, [files, colours]);
  if (data.length === 0) return null;
  return (
    <Panel title="Coverage" wide>
      <Plot
        name="Timeline of the files"
        data={data}
        layout={layout}
        height={76 + 26 * data.length}
        zoomKey={String(files.length)}
      />
    </Panel>
  );
}
