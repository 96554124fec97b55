import { wrapDeg } from '../gnss/geodesy.ts';
import type { Range } from '../model/settings.ts';

/** Clockwise from the first angle to the second; 0 to 360 is the whole circle. */
export function sectorWidthDeg(sector: Range): number {
  const widthDeg = sector[1] - sector[0];
  return widthDeg >= 360 ? 360 : wrapDeg(widthDeg);
}

/** Both edges of a sector belong to it. */
export function inSectors(sectors: Range[], azimuthDeg: number): boolean {
  for (let i = 0; i < sectors.length; i++) {
    if (wrapDeg(azimuthDeg - sectors[i][0]) <= sectorWidthDeg(sectors[i])) return true;
  }
  return false;
}
