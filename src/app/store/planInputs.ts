import { create } from 'zustand';
import { createJSONStorage, persist } from 'zustand/middleware';
import type { Position } from '../../core/gnss/geodesy.ts';

interface PlanInputs {
  /** These two follow the loaded files while they are null. */
  position: Position | null;
  heightM: number | null;
  /** Whether loaded orbits are used, where there are any. */
  loadedOrbits: boolean;
  /** The systems that the receiver will not track. */
  leftOut: string[];
}

/** Apart from the settings, so that a planned position never reaches real data. Kept while the tab lives. */
export const usePlanInputs = create<PlanInputs>()(
  persist((): PlanInputs => ({ position: null, heightM: null, loadedOrbits: true, leftOut: [] }), {
    name: 'seaglint-plan',
    storage: createJSONStorage(() => sessionStorage),
  }),
);
