import { create } from 'zustand';
import { distanceM, type Position } from '../../core/gnss/geodesy.ts';

export const BASE_MAPS = {
  street: {
    url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
    maxNativeZoom: 19,
    attribution:
      '© <a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">OpenStreetMap</a> contributors',
  },
  satellite: {
    url: 'https://server.arcgisonline.com/ArcGIS/rest/services/World_Imagery/MapServer/tile/{z}/{y}/{x}',
    // Finer imagery is missing along many coasts.
    maxNativeZoom: 18,
    attribution: 'Imagery © Esri, Maxar, Earthstar Geographics and the GIS User Community',
  },
};

export type BaseMap = keyof typeof BASE_MAPS | 'none';

const MERCATOR_LIMIT_DEG = 85;
/** Agreeing to reveal one site is no agreement to reveal the next. */
const SAME_SITE_M = 10_000;

const useChoice = create<{ baseMap: BaseMap; site: Position | null }>(() => ({
  baseMap: 'none',
  site: null,
}));

export function hasBaseMaps(position: Position | null): position is Position {
  return position !== null && Math.abs(position.latitudeDeg) < MERCATOR_LIMIT_DEG;
}

export function chooseBaseMap(baseMap: BaseMap, site: Position | null): void {
  useChoice.setState({ baseMap, site });
}

/** Shared by every map, and forgotten on a reload. */
export function useBaseMap(position: Position | null): BaseMap {
  const { baseMap, site } = useChoice();
  return site && hasBaseMaps(position) && distanceM(site, position) < SAME_SITE_M ? baseMap : 'none';
}
