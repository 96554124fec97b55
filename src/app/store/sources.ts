import type { FileSummary } from '../../../workers/fileSummary.ts';
import { applyFiles } from '../../core/formats/settings/apply.ts';
import { defaultSettings, patchSettings } from '../../core/model/presets.ts';
import type { Settings } from '../../core/model/settings.ts';
import { listSome } from '../parts/format.ts';
import { notify } from './notices.ts';
import { usePlanInputs } from './planInputs.ts';
import { replaceSettings } from './settings.ts';
import { membersOf, type Reading, type Source } from './source.ts';
import { useStore, type State } from './store.ts';

const NO_RESULTS: Partial<State> = {
  analysis: null,
  completeAnalysis: null,
  surfaces: [],
  selectedArcId: null,
  pinned: null,
};

function newSource(file: File, example: boolean = false): Source {
  // crypto.randomUUID is absent on plain HTTP.
  const id = crypto.getRandomValues(new Uint32Array(3)).join('-');
  return { id, name: file.name, blob: file, example, removed: [], applied: false, reading: null };
}

/** Nothing of the example may reach real data. How to read the user's own files is not the example's. */
function withoutExample({ settings }: State): Partial<State> {
  const { files, station } = settings;
  const fresh = patchSettings(defaultSettings(), { files, station: { date: station.date } });
  return { ...NO_RESULTS, settings: fresh, past: [], future: [] };
}

/** The columns and unit chosen for a file must not pass to the next file of its name. */
function withoutOptionsOf(gone: Source[], settings: Settings): Settings {
  const names = new Set(gone.flatMap(membersOf).map(({ name }) => name));
  const entries = Object.entries(settings.files);
  const kept = entries.filter(([name]) => !names.has(name));
  return kept.length < entries.length ? { ...settings, files: Object.fromEntries(kept) } : settings;
}

function setSources(sources: Source[]): void {
  const state = useStore.getState();
  const hasExample = (list: Source[]): boolean => list.some(({ example }) => example);
  const ids = new Set(sources.map(({ id }) => id));
  const gone = state.sources.filter(({ id, example }) => !ids.has(id) && !example);
  useStore.setState({
    settings: withoutOptionsOf(gone, state.settings),
    ...(sources.length === 0 && NO_RESULTS),
    ...(hasExample(state.sources) && !hasExample(sources) && withoutExample(state)),
    sources,
  });
}

function changeSources(changeOf: (source: Source) => Partial<Source> | undefined): void {
  setSources(
    useStore.getState().sources.map((source) => {
      const change = changeOf(source);
      return change ? { ...source, ...change } : source;
    }),
  );
}

export function setReadings(bySourceId: Map<string, Reading>): void {
  changeSources(({ id }) => (bySourceId.has(id) ? { reading: bySourceId.get(id) } : undefined));
}

/** Files of one name within a batch, as from several folders, are all kept. */
function withDistinctNames(added: Source[]): Source[] {
  const counts = new Map<string, number>();
  return added.map((source) => {
    const count = (counts.get(source.name) ?? 0) + 1;
    counts.set(source.name, count);
    return count === 1 ? source : { ...source, name: `${count}/${source.name}` };
  });
}

/** Takes files as if they had been dropped on the page. Each replaces an earlier file of its name. */
export function addFiles(files: File[], replacedId?: string): void {
  const added = withDistinctNames(files.map((file) => newSource(file)));
  const names = new Set(added.map(({ name }) => name));
  const others = useStore.getState().sources.filter(({ id }) => id !== replacedId);
  const replaced = others.filter(({ name, example }) => names.has(name) && !example);
  setSources([...others.filter((source) => !replaced.includes(source)), ...added]);
  const lost = replaced.filter((source) => membersOf(source).some(holdsData)).map(({ name }) => name);
  if (lost.length > 0) {
    const cause = `Replaced by a new file of the same name: ${listSome(lost)}.`;
    notify({ topic: 'replaced', severity: 'note', cause, remedy: 'To keep both, rename one.' });
  }
}

export function startExample(files: File[]): void {
  replaceSettings(defaultSettings());
  useStore.setState({ sources: files.map((file) => newSource(file, true)), makingExample: false });
}

function removeSource(id: string): void {
  setSources(useStore.getState().sources.filter((source) => source.id !== id));
}

/** Removes one member of an archive; a source goes with its last member. */
export function removeMember(source: Source, name: string): void {
  if (membersOf(source).length <= 1) removeSource(source.id);
  else changeSources(({ id, removed }) => (id === source.id ? { removed: [...removed, name] } : undefined));
}

/** Measurements, or a table that is waiting for an answer; not settings or shapes. */
function holdsData({ kind, content, preview }: FileSummary): boolean {
  return content === null && (kind !== null || preview !== undefined);
}

/** Takes the next step that freshly read files call for, and says whether there was one. */
export function absorbReadings(): boolean {
  const { sources, settings } = useStore.getState();
  const own = sources.filter(({ example }) => !example);
  if (own.length < sources.length && own.flatMap(membersOf).some(holdsData)) {
    // Settings files that came with the data are still to be applied, so they outlast the example's.
    setSources(own);
    notify({
      topic: 'example',
      severity: 'note',
      cause: 'The example and its settings have made way for your files.',
      remedy: '',
    });
    return true;
  }
  const fresh = sources.filter(({ applied }) => !applied);
  if (fresh.length === 0) return false;
  replaceSettings(applyFiles(settings, fresh.flatMap(membersOf)));
  setSources(sources.map((source) => ({ ...source, applied: true })));
  return true;
}

/** Back to the first screen, with nothing kept. */
export function clearState(): void {
  useStore.setState({ ...useStore.getInitialState(), storage: useStore.getState().storage });
  usePlanInputs.setState(usePlanInputs.getInitialState());
}
