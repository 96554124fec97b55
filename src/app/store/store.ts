import { create } from 'zustand';
import { defaultSettings } from '../../core/model/presets.ts';
import type { Analysis, Progress } from '../../core/model/results.ts';
import type { Settings } from '../../core/model/settings.ts';
import type { Source } from './source.ts';

export type ViewId = 'files' | 'site' | 'arcs' | 'level' | 'errors' | 'tides' | 'plan';

export interface Pinned {
  label: string;
  analysis: Analysis;
}

/** Read it with `useStore(selector)`; change it through the functions in this folder. */
export interface State {
  /** As the user gave them, nulls included. `analysis.settings` has what was found filled in. */
  settings: Settings;
  past: Settings[];
  future: Settings[];
  /** The drag under way, whose changes make one undo step. */
  gesture: string | null;
  sources: Source[];
  /** Null until files are read. It may be preliminary: arcs but no curve, and `complete` false. */
  analysis: Analysis | null;
  /** The last complete analysis, whose curve stands in while `analysis` is preliminary. */
  completeAnalysis: Analysis | null;
  /** Null while the engine rests. */
  progress: Progress | null;
  /** Why work has stopped short; it goes on after a retry. */
  halt: { kind: 'cancelled' } | { kind: 'failed'; detail: string } | null;
  view: ViewId;
  selectedArcId: string | null;
  pinned: Pinned | null;
}

export const useStore = create<State>(() => ({
  settings: defaultSettings(),
  past: [],
  future: [],
  gesture: null,
  sources: [],
  analysis: null,
  completeAnalysis: null,
  progress: null,
  halt: null,
  view: 'files',
  selectedArcId: null,
  pinned: null,
}));
