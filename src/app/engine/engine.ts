import type { EngineApi } from '../../../workers/engineApi.ts';
import { messageOf } from '../../core/formats/bytes/damage.ts';
import { useStore } from '../store/store.ts';
import { defineWorker } from './workerHandle.ts';

export const engine = defineWorker<EngineApi>(
  () => new Worker(new URL('../../../workers/engine.ts', import.meta.url), { type: 'module' }),
  { lifeline: (api) => api.lifeline(), onDeath: loseEngine },
);

/** The samples go with the engine, so every file is marked to be read again on a retry. */
export function loseEngine(error: unknown): void {
  engine.stop();
  useStore.setState(({ sources }) => ({
    halt: { kind: 'failed', detail: messageOf(error) },
    sources: sources.map((source) => ({
      ...source,
      reading: source.reading && { ...source.reading, optionsKey: '' },
    })),
  }));
}
