import { defaultSettings, patchSettings } from '../../core/model/presets.ts';
import type { Settings, SettingsPatch, TableOptions } from '../../core/model/settings.ts';
import { checkSettings } from '../../core/model/settingsSchema.ts';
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

/** Applies the patch only if the result is valid; else returns why not. */
export function tryUpdate(patch: SettingsPatch, gesture: string | null = null): string | null {
  const next = patchSettings(useStore.getState().settings, patch);
  const fault = checkSettings(next).at(0);
  if (!fault) replaceSettings(next, gesture);
  return fault?.message ?? null;
}

export function setFileOptions(name: string, options: TableOptions): void {
  update({ files: { [name]: options } });
}

/** Back to the preset's defaults, but for what the files need in order to be read and placed. */
export function resetSettings(): void {
  const { preset, station, files } = useStore.getState().settings;
  replaceSettings(patchSettings(defaultSettings(preset), { station, files }));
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
