import { NativeSelect } from '@mantine/core';
import { useCallback, useMemo, useState, type ReactElement } from 'react';
import { signalName } from '../../../core/gnss/signals.ts';
import type { Analysis } from '../../../core/model/results.ts';
import type { SkyTrack } from '../../../core/model/views.ts';
import { placementHeightM } from '../../../core/site/mask.ts';
import { useEngineQuery } from '../../engine/useEngineQuery.ts';
import { useSkyMask } from '../../map/useSkyMask.ts';
import { AtRest } from '../../parts/AtRest.tsx';
import { NoResult } from '../../parts/NoResult.tsx';
import { Panel, PanelGrid } from '../../parts/Panel.tsx';
import { useSetting } from '../../settings/useSetting.ts';
import { useStore } from '../../store/store.ts';
import { SiteMap } from './SiteMap.tsx';
import { SitePlots } from './SitePlots.tsx';

const NO_TRACKS: SkyTrack[] = [];

function Station({ analysis, heightM }: { analysis: Analysis; heightM: number }): ReactElement {
  const mask = useSkyMask();
  const selectedArcId = useStore((state) => state.selectedArcId);
  const [chosenSignal, setSignal] = useState('');
  const signal = analysis.availableSignals.includes(chosenSignal) ? chosenSignal : undefined;

  const sky = useEngineQuery(useCallback((engine) => engine.skyTracks(signal), [signal]));
  const detail = useEngineQuery(
    useCallback((engine) => engine.arcDetail(selectedArcId ?? ''), [selectedArcId]),
    'analysis',
  );
  const selected = detail.data?.arc.id === selectedArcId ? detail.data : null;
  const tracks = sky.data ?? NO_TRACKS;
  const arcs = useMemo(
    () => analysis.arcs.filter((arc) => !signal || arc.signal === signal),
    [analysis.arcs, signal],
  );
  const signals = analysis.availableSignals.map((value) => ({ value, label: signalName(value) }));
  const signalPicker = (
    <NativeSelect
      aria-label="Signal shown"
      data={[{ value: '', label: 'All signals' }, ...signals]}
      value={signal ?? ''}
      onChange={(event) => setSignal(event.currentTarget.value)}
    />
  );

  return (
    <div aria-busy={sky.loading || detail.loading}>
      <PanelGrid>
        <Panel title="Where the signals reflect" actions={signalPicker} wide>
          <SiteMap {...{ mask, tracks, arcs, selected, heightM }} station={analysis.station} />
        </Panel>
        <AtRest component={SitePlots} props={{ mask, tracks, arcs, selected, signal }} />
      </PanelGrid>
    </div>
  );
}

export default function SiteView(): ReactElement {
  const analysis = useStore((state) => state.analysis);
  const heightsM = useSetting('mask.heightM').used;
  // A mask that leaves no arcs keeps its map, where it can be mended.
  if (!analysis || analysis.availableSignals.length === 0 || !heightsM)
    return (
      <NoResult title="No arcs yet">
        Once there are observations with their angles, this view maps where the signals reflect.
      </NoResult>
    );
  return <Station analysis={analysis} heightM={placementHeightM(heightsM)} />;
}
