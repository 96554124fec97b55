import { create } from 'zustand';

export type HeightKind = 'raw' | 'corrected' | 'phase';

/** How the result is drawn. It outlives the view, so that it is still there after a look at an arc. */
export interface Display {
  quantity: 'level' | 'height';
  heightKind: HeightKind;
  showArcs: boolean;
  showRejected: boolean;
}

export const useDisplay = create<Display>(() => ({
  quantity: 'level',
  heightKind: 'corrected',
  showArcs: true,
  showRejected: false,
}));
