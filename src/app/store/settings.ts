import { patchSettings } from '../../core/model/presets.ts';
import type { Settings, SettingsPatch } from '../../core/model/settings.ts';
import { useStore } from './store.ts';

const UNDO_STEPS = 200;

/** Changes that name the same `gesture` make one undo step, until `endGesture`. */
export function replaceSettings(next: Settings, gesture: string | null = null): void {
  const { settings, past, gesture: current } = useStore.getState();
  if (JSON.stringify(next) === JSON.stringify(settings)) return;
  const continues = gesture !== null && gesture === current;
  useStore.setState({
    settings: next,
    past: continues ? past : [...past, settings].slice(-UNDO_STEPS),
    future: [],
    gesture,
  });
}

export function update(patch: SettingsPatch, gesture: string | null = null): void {
  replaceSettings(patchSettings(useStore.getState().settings, patch), gesture);
}

export function endGesture(): void {
  useStore.setState({ gesture: null });
}

export function undo(): void {
  const { settings, past, future } = useStore.getState();
  const previous = past.at(-1);
  if (!previous) return;
  useStore.setState({
    settings: previous,
    past: past.slice(0, -1),
    future: [settings, ...future],
    gesture: null,
  });
}

export function redo(): void {
  const { settings, past, future } = useStore.getState();
  if (future.length === 0) return;
  useStore.setState({
    settings: future[0],
    past: [...past, settings],
    future: future.slice(1),
    gesture: null,
  });
}
