import type { EngineApi } from '../../../workers/engineApi.ts';
import { defineWorker } from './workerHandle.ts';

export const engine = defineWorker<EngineApi>(
  () => new Worker(new URL('../../../workers/engine.ts', import.meta.url), { type: 'module' }),
);
