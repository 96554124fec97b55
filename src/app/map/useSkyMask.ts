import { useMemo } from 'react';
import type { Range } from '../../core/model/settings.ts';
import type { SkyMask } from '../../core/site/mask.ts';
import { useSetting } from '../settings/useSetting.ts';
import { useStore } from '../store/store.ts';

const WHOLE_CIRCLE: Range[] = [[0, 360]];
const USUAL_ELEVATIONS_DEG: Range = [5, 25];

/** Keeps one identity for as long as the value stays equal: each analysis brings new copies of everything. */
export function useSteady<Value>(value: Value): Value {
  const json = JSON.stringify(value);
  return useMemo(() => JSON.parse(json) as Value, [json]);
}

/** The mask as the settings panel shows it: as given, else as found, else a usual one. */
export function useSkyMask(): SkyMask {
  const azimuthDeg = useSteady(useSetting('mask.azimuthDeg').used ?? WHOLE_CIRCLE);
  const elevationDeg = useSteady(useSetting('mask.elevationDeg').used ?? USUAL_ELEVATIONS_DEG);
  const { polygons, polygonTest } = useStore((state) => state.settings.mask);
  return useMemo(
    () => ({ azimuthDeg, elevationDeg, polygons, polygonTest }),
    [azimuthDeg, elevationDeg, polygons, polygonTest],
  );
}
