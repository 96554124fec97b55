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

interface Watch<Api> {
  /** See workers/lifeline.ts. */
  lifeline(api: Remote<Api>): Promise<string | null>;
  onDeath?(error: Error): void;
}

/** `start` is `() => new Worker(new URL('…/workers/x.ts', import.meta.url), { type: 'module' })`, which Vite must see whole. */
export function defineWorker<Api>(start: () => Worker, watch?: Watch<Api>): WorkerHandle<Api> {
  let running: Running<Api> | null = null;

  function end(error: Error): void {
    running?.worker.terminate();
    running?.waiting.forEach((reject) => reject(error));
    running = null;
  }

  function launch(): Running<Api> {
    const worker = start();
    const api = wrap<Api>(worker);
    const die = (message: string): void => {
      if (running?.worker !== worker) return;
      const error = new Error(message);
      end(error);
      watch?.onDeath?.(error);
    };
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      die(event.message || 'The worker could not start.');
    });
    void watch?.lifeline(api).then(async (lock) => {
      if (lock) await navigator.locks.request(lock, () => die('The browser ended the worker.'));
    });
    return { worker, api, waiting: new Set() };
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
