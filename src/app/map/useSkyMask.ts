import { useMemo } from 'react';
import type { SkyMask } from '../../core/site/mask.ts';
import { useSetting } from '../settings/useSetting.ts';
import { USUAL_MASK } from '../settings/usualMask.ts';
import { useStore } from '../store/store.ts';

/** Keeps one identity for as long as the value stays equal: each analysis brings new copies of everything. */
export function useSteady<Value>(value: Value): Value {
  const json = JSON.stringify(value);
  return useMemo(() => JSON.parse(json) as Value, [json]);
}

/** The mask as the settings panel shows it: as given, else as found, else a usual one. */
export function useSkyMask(): SkyMask {
  const azimuthDeg = useSteady(useSetting('mask.azimuthDeg').used ?? USUAL_MASK.azimuthDeg);
  const elevationDeg = useSteady(useSetting('mask.elevationDeg').used ?? USUAL_MASK.elevationDeg);
  const { polygons, polygonTest } = useStore((state) => state.settings.mask);
  return useMemo(
    () => ({ azimuthDeg, elevationDeg, polygons, polygonTest }),
    [azimuthDeg, elevationDeg, polygons, polygonTest],
  );
}
