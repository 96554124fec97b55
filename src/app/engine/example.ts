import type { ExampleApi } from '../../../workers/example.ts';
import { messageOf } from '../../core/formats/bytes/damage.ts';
import { notify } from '../store/notices.ts';
import { startExample } from '../store/sources.ts';
import { useStore } from '../store/store.ts';
import { defineWorker } from './workerHandle.ts';

const simulator = defineWorker<ExampleApi>(
  () => new Worker(new URL('../../../workers/example.ts', import.meta.url), { type: 'module' }),
);

export async function tryExample(): Promise<void> {
  useStore.setState({ makingExample: true });
  try {
    const files = await simulator.call((api) => api.makeFiles());
    // Files that the user dropped meanwhile come first.
    if (useStore.getState().sources.length === 0) startExample(files);
  } catch (error) {
    const cause = `The example could not be made: ${messageOf(error)}`;
    notify({ topic: 'example', severity: 'error', cause, remedy: 'Try it again.' });
  } finally {
    simulator.stop();
    useStore.setState({ makingExample: false });
  }
}
