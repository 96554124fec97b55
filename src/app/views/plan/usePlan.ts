import { useCallback, useMemo } from 'react';
import type { PlanningApi } from '../../../../workers/planning.ts';
import type { OrbitDay } from '../../../core/site/orbitDay.ts';
import type { PlanRequest, SitePlan } from '../../../core/site/planning.ts';
import { useEngineQuery } from '../../engine/useEngineQuery.ts';
import { type Answer, type Ask, useWorkerCall } from '../../engine/useWorkerCall.ts';
import { defineWorker } from '../../engine/workerHandle.ts';
import { useStore } from '../../store/store.ts';

const planner = defineWorker<PlanningApi>(
  () => new Worker(new URL('../../../../workers/planning.ts', import.meta.url), { type: 'module' }),
);

export function useLoadedOrbits(): Answer<OrbitDay | null> {
  return useEngineQuery(useCallback((engine) => engine.orbitDay(), []));
}

export function usePlan({ position, heightM, mask, day }: Omit<PlanRequest, 'rules'>): Answer<SitePlan> {
  const rules = useStore((state) => state.settings.arcs);
  const ask = useMemo(
    (): Ask<PlanningApi, SitePlan> => (api) => api.planSite({ position, heightM, mask, rules, day }),
    [position, heightM, mask, rules, day],
  );
  return useWorkerCall(planner, ask);
}
