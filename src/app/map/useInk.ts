import { useComputedColorScheme } from '@mantine/core';
import type { Position } from '../../core/gnss/geodesy.ts';
import { useBaseMap } from './baseMaps.ts';
import { type Ink, INKS } from './paint/painter.ts';

/** Colours that stand out from what lies beneath: a pale street map, dark imagery, or the page. */
export function useInk(position: Position | null): Ink {
  const scheme = useComputedColorScheme('light', { getInitialValueInEffect: false });
  const beneath = { none: scheme, street: 'light', satellite: 'dark' } as const;
  return INKS[beneath[useBaseMap(position)]];
}
