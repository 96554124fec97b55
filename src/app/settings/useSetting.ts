import type { Settings } from '../../core/model/settings.ts';
import { tryUpdate } from '../store/settings.ts';
import { useStore } from '../store/store.ts';

type Group = Exclude<keyof Settings, 'version' | 'preset' | 'signals' | 'files'>;

/** Such as `quality.pRatio`. */
type Path = { [G in Group]: `${G}.${keyof Settings[G] & string}` }[Group];

export type ValueAt<P extends Path> = P extends `${infer G extends Group}.${infer Key}`
  ? Settings[G][Key & keyof Settings[G]]
  : never;

export type PathTo<Value> = { [P in Path]: ValueAt<P> extends Value ? P : never }[Path];

interface Setting<Value> {
  value: Value;
  /** What the analysis used, which differs where the value is null and was found from the data. */
  used: Value | null;
  /** Returns why the value is impossible, or null once it is applied. */
  set(value: Value, gesture?: string): string | null;
}

export function useSetting<P extends Path>(path: P): Setting<ValueAt<P>> {
  const [group, key] = path.split('.') as [Group, string];
  const read = (settings: Settings): ValueAt<P> =>
    (settings[group] as Record<string, unknown>)[key] as ValueAt<P>;
  const value = useStore((state) => read(state.settings));
  // As text, since each analysis brings its own copy of a range that has not changed.
  const usedJson = useStore(({ analysis }) =>
    analysis && value === null ? JSON.stringify(read(analysis.settings)) : 'null',
  );
  return {
    value,
    used: value ?? (JSON.parse(usedJson) as ValueAt<P> | null),
    set: (next, gesture) => tryUpdate({ [group]: { [key]: next } }, gesture),
  };
}
