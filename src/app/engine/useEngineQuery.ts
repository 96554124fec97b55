import type { EngineQueries } from '../../../workers/engineApi.ts';
import { useStore } from '../store/store.ts';
import { engine } from './engine.ts';
import { useWorkerCall, type Answer, type Ask } from './useWorkerCall.ts';

/**
 * Asks the engine about the last complete analysis, and again after each new one:
 * `useEngineQuery(useCallback((engine) => engine.skyTracks(signal), [signal]))`.
 * A cheap question may follow the preliminary `analysis` too; it holds up the curve while it is answered.
 */
export function useEngineQuery<Result>(
  ask: Ask<EngineQueries, Result>,
  follows: 'analysis' | 'completeAnalysis' = 'completeAnalysis',
): Answer<Result> {
  const analysis = useStore((state) => (state.halt?.kind === 'failed' ? null : state[follows]));
  return useWorkerCall<EngineQueries, Result>(engine, analysis && ask, analysis);
}
