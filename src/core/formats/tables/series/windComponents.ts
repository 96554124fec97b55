/** Wind as its eastward and northward parts, the way weather models give it. */
import type { Column } from '../table.ts';

const EASTWARD = /^(10 ?m? ?u|u ?(10 ?m?)?)\b|\b(eastward|zonal|u ?(wi?nd|comp\w*)|wind u)\b/;
const NORTHWARD = /^(10 ?m? ?v|v ?(10 ?m?)?)\b|\b(northward|meridional|v ?(wi?nd|comp\w*)|wind v)\b/;

/** Anything faster comes of a marker such as -999. */
const FASTEST_M_PER_S = 95;

/** Empty unless both are there. */
export function findComponents(columns: Column[]): Column[] {
  const [east, north] = [EASTWARD, NORTHWARD].map((heading) =>
    columns.find(({ words }) => heading.test(words) && !/current|water|stress/.test(words)),
  );
  return east && north ? [east, north] : [];
}

/** In place: the first becomes the speed, and the second the direction that the wind comes from. */
export function toSpeedAndDirection(east: Float64Array, north: Float64Array): void {
  east.forEach((eastMPerS, place) => {
    const fromDeg = (Math.atan2(eastMPerS, north[place]) * 180) / Math.PI + 180;
    const speedMPerS = Math.hypot(eastMPerS, north[place]);
    east[place] = speedMPerS < FASTEST_M_PER_S ? speedMPerS : NaN;
    north[place] = (Math.round(fromDeg * 100) / 100) % 360;
  });
}
