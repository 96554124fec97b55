import { loadPlotly } from '../plot/loadPlotly.ts';
import { useStore } from '../store/store.ts';
import { VIEWS } from '../views/index.ts';

const SIGNS_OF_A_USER = ['pointermove', 'pointerdown', 'keydown', 'dragenter'];

/** Fetches what a first result needs while the user finds their files, or else while the workers read them. */
export function loadAhead(): void {
  let started = false;
  async function start(): Promise<void> {
    if (started) return;
    started = true;
    for (const load of [VIEWS.files.load, VIEWS.level.load, loadPlotly]) {
      await new Promise((resolve) => setTimeout(resolve));
      // A part that cannot be fetched says so when it is shown.
      await load().catch(() => {});
    }
  }
  for (const type of SIGNS_OF_A_USER) addEventListener(type, () => void start(), { once: true });
  useStore.subscribe(({ sources }) => sources.length > 0 && void start());
}
