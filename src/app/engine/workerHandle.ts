import { wrap, type Remote } from 'comlink';

export interface WorkerHandle<Api> {
  /** Starts the worker if need be. Rejects if the worker dies or is stopped, where Comlink would wait for ever. */
  call<Result>(ask: (api: Remote<Api>) => Promise<Result>): Promise<Result>;
  /** The next call starts a new worker. */
  stop(): void;
}

interface Running<Api> {
  worker: Worker;
  api: Remote<Api>;
  waiting: Set<(error: Error) => void>;
}

/** `start` is `() => new Worker(new URL('…/workers/x.ts', import.meta.url), { type: 'module' })`, which Vite must see whole. */
export function defineWorker<Api>(start: () => Worker, onDeath?: (error: Error) => void): WorkerHandle<Api> {
  let running: Running<Api> | null = null;

  function end(error: Error): void {
    running?.worker.terminate();
    running?.waiting.forEach((reject) => reject(error));
    running = null;
  }

  function launch(): Running<Api> {
    const worker = start();
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      if (running?.worker !== worker) return;
      const error = new Error(event.message || 'The worker could not start.');
      end(error);
      onDeath?.(error);
    });
    return { worker, api: wrap<Api>(worker), waiting: new Set() };
  }

  return {
    call: (ask) =>
      new Promise((resolve, reject) => {
        const { api, waiting } = (running ??= launch());
        waiting.add(reject);
        void ask(api)
          .then(resolve, reject)
          .finally(() => waiting.delete(reject));
      }),
    stop: () => end(new Error('The worker was stopped.')),
  };
}
