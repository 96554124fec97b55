import { absorbReadings } from '../store/sources.ts';
import { useStore } from '../store/store.ts';
import { abandonAnalysis, runAnalysis } from './analysisRunner.ts';
import { engine } from './engine.ts';
import { needsReading, readOnly } from './readerPool.ts';

/** Starts whatever the files and settings now call for, and stops whatever they do not. */
function advance(): void {
  const { sources, settings, halt } = useStore.getState();
  const unread = halt ? [] : sources.filter((source) => needsReading(source, settings));
  readOnly(unread);
  if (halt || sources.length === 0) {
    abandonAnalysis();
    if (sources.length === 0) engine.stop();
    useStore.setState({ progress: null });
  } else if (unread.length > 0) {
    abandonAnalysis();
  } else if (!absorbReadings()) {
    const readings = sources.flatMap(({ reading, removed }) =>
      reading ? [{ id: reading.id, removed }] : [],
    );
    runAnalysis({ readings, settings });
  }
}

/** Keeps the analysis in step with the store from now on. */
export function startDriver(): void {
  let due = false;
  useStore.subscribe(({ sources, settings, halt }, before) => {
    const changed = sources !== before.sources || settings !== before.settings;
    if (changed && halt && halt === before.halt) resume();
    if (due || (!changed && halt === before.halt)) return;
    due = true;
    // One action may change the store several times; only where it ends up matters.
    queueMicrotask(() => {
      due = false;
      advance();
    });
  });
}

export function cancel(): void {
  useStore.setState({ halt: { kind: 'cancelled' } });
}

export function resume(): void {
  useStore.setState({ halt: null });
}
