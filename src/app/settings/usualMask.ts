import type { WaterMask } from '../../core/model/settings.ts';

/** Stands in, in the settings and on the map, until a range is found or given. */
export const USUAL_MASK: WaterMask = { azimuthDeg: [[0, 360]], elevationDeg: [5, 25], heightM: [1.5, 60] };
