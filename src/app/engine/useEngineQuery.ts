import type { EngineQueries } from '../../../workers/engineApi.ts';
import { useStore } from '../store/store.ts';
import { engine } from './engine.ts';
import { useWorkerCall, type Answer, type Ask } from './useWorkerCall.ts';

/**
 * Asks the engine about the current analysis, and again whenever that changes:
 * `useEngineQuery(useCallback((engine) => engine.arcDetail(id), [id]))`.
 */
export function useEngineQuery<Result>(ask: Ask<EngineQueries, Result>): Answer<Result> {
  const analysis = useStore((state) => (state.halt?.kind === 'failed' ? null : state.analysis));
  return useWorkerCall<EngineQueries, Result>(engine, analysis && ask, analysis);
}
