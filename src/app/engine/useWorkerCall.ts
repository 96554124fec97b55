import type { Remote } from 'comlink';
import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../core/formats/bytes/damage.ts';
import type { WorkerHandle } from './workerHandle.ts';

export interface Answer<Result> {
  /** The last answer, kept while `loading` so that nothing flickers. */
  data: Result | null;
  loading: boolean;
  error: string | null;
  retry(): void;
}

export type Ask<Api, Result> = ((api: Remote<Api>) => Promise<Result>) | null;

interface Settled<Api, Result> {
  ask: Ask<Api, Result>;
  revision: unknown;
  data: Result | null;
  error: string | null;
}

/**
 * Asks a worker again whenever `ask` (from `useCallback` or `useMemo`) or `revision` changes; null asks nothing.
 * One call runs at a time, those overtaken while they wait are skipped, and only the newest answer is shown.
 */
export function useWorkerCall<Api, Result>(
  worker: WorkerHandle<Api>,
  ask: Ask<Api, Result>,
  revision?: unknown,
): Answer<Result> {
  const [settled, setSettled] = useState<Settled<Api, Result> | null>(null);
  const [attempt, setAttempt] = useState(0);
  const queue = useRef(Promise.resolve());

  useEffect(() => {
    if (!ask) return undefined;
    let newest = true;
    const settle = (data: Result | null, error: string | null): void => {
      if (newest) setSettled({ ask, revision, data, error });
    };
    queue.current = queue.current.then(async () => {
      if (!newest) return;
      await worker.call(ask).then(
        (data) => settle(data, null),
        (error: unknown) => settle(null, messageOf(error)),
      );
    });
    return () => {
      newest = false;
    };
  }, [worker, ask, revision, attempt]);

  const retry = (): void => {
    setSettled(null);
    setAttempt(attempt + 1);
  };
  if (!ask) return { data: null, loading: false, error: null, retry };
  const loading = settled?.ask !== ask || settled.revision !== revision;
  return { data: settled?.data ?? null, loading, error: loading ? null : settled.error, retry };
}
