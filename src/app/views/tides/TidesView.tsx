import type { Remote } from 'comlink';
import { useMemo, type ReactElement } from 'react';
import type { TidesApi } from '../../../../workers/tides.ts';
import { useWorkerCall } from '../../engine/useWorkerCall.ts';
import { defineWorker } from '../../engine/workerHandle.ts';
import { Awaited } from '../../parts/Awaited.tsx';
import { NoResult } from '../../parts/NoResult.tsx';
import { PanelGrid } from '../../parts/Panel.tsx';
import { useStore } from '../../store/store.ts';
import { Constituents } from './Constituents.tsx';
import { DailyMeans } from './DailyMeans.tsx';
import { HighAndLowWaters } from './HighAndLowWaters.tsx';
import { TideAndSurge } from './TideAndSurge.tsx';

const worker = defineWorker<TidesApi>(
  () => new Worker(new URL('../../../../workers/tides.ts', import.meta.url), { type: 'module' }),
);

export default function TidesView(): ReactElement {
  const analysis = useStore((state) => state.completeAnalysis);
  const ask = useMemo(() => {
    if (!analysis?.level.timeUtcS.length) return null;
    // The arcs are left behind: copying a year of them to the worker would stall the page.
    const { level, datum, comparison, settings } = analysis;
    return (api: Remote<TidesApi>) => api.analyseTides({ level, datum, comparison, settings });
  }, [analysis]);
  const { data: tides, loading, error, retry } = useWorkerCall(worker, ask);

  if (!tides?.gnss) {
    if (error || loading) return <Awaited name="the tide" answer={{ error, retry }} />;
    return (
      <NoResult title="No water level yet">
        Once the files give a level, this view splits it into tide and surge, and lists high and low waters
        and daily means.
      </NoResult>
    );
  }
  const shown = { ...tides, gnss: tides.gnss };
  return (
    <div aria-busy={loading}>
      <PanelGrid>
        <TideAndSurge {...shown} />
        <Constituents {...shown} />
        <HighAndLowWaters {...shown} />
        <DailyMeans {...shown} />
      </PanelGrid>
    </div>
  );
}
