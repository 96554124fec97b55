import { localFrame, RAD_PER_DEG, toGeodetic, type Position, type Vector3 } from '../gnss/geodesy.ts';
import type { MapPolygon, Range } from '../model/settings.ts';
import { smoothNoiseAt, streamKey } from '../numeric/random.ts';
import { createMaskTest } from '../site/mask.ts';
import type { SimulationOptions } from './options.ts';
import { tideReachM } from './tide.ts';

export const BINS_PER_DEG = 10;
const BINS = 360 * BINS_PER_DEG;
const RELIEF_SCALE_DEG = 6;
const LOWEST_HEIGHT_M = 0.3;
/** The polygons reach as far as the reflection of a satellite this low. */
const LOWEST_MAPPED_DEG = 0.25;
const OUTLINE_STEP_DEG = 5;

/** The antenna above the land in each bin of azimuth; NaN where there is water. */
export function landHeightsM(options: SimulationOptions): Float64Array {
  const { waterSectorsDeg, antennaHeightM, constituents, landReliefM } = options;
  const meanM = options.landHeightM ?? 0.8 * (antennaHeightM - tideReachM(constituents));
  const key = streamKey(options.seed, 'land');
  const inWater = createMaskTest(
    { azimuthDeg: waterSectorsDeg, elevationDeg: [0, 90], polygons: [], polygonTest: 'specular' },
    null,
    antennaHeightM,
  );
  return Float64Array.from({ length: BINS }, (_, bin) => {
    const azimuthDeg = (bin + 0.5) / BINS_PER_DEG;
    if (inWater(azimuthDeg, 45, NaN)) return NaN;
    return Math.max(LOWEST_HEIGHT_M, meanM + landReliefM * smoothNoiseAt(key, azimuthDeg / RELIEF_SCALE_DEG));
  });
}

/** A sector that passes through north ends above 360°. */
function landSectorsDeg(heightsM: Float64Array): Range[] {
  const isLand = (bin: number): boolean => !Number.isNaN(heightsM[bin % BINS]);
  const firstWater = heightsM.findIndex(Number.isNaN);
  if (firstWater < 0) return [[0, 360]];
  const sectors: Range[] = [];
  for (let bin = firstWater + 1, from = 0; bin < firstWater + BINS; bin++) {
    if (!isLand(bin)) continue;
    if (!isLand(bin - 1)) from = bin;
    if (!isLand(bin + 1)) sectors.push([from / BINS_PER_DEG, (bin + 1) / BINS_PER_DEG]);
  }
  return sectors;
}

function wedge(position: Position, [fromDeg, toDeg]: Range, radiusM: number): [number, number][] {
  const { originM, east, north } = localFrame(position);
  const steps = Math.ceil((toDeg - fromDeg) / OUTLINE_STEP_DEG);
  // Anticlockwise, as GeoJSON wants an outline.
  const rim = Array.from({ length: steps + 1 }, (_, step): [number, number] => {
    const azimuth = (toDeg - ((toDeg - fromDeg) * step) / steps) * RAD_PER_DEG;
    const pointM = originM.map(
      (m, i) => m + radiusM * (east[i] * Math.sin(azimuth) + north[i] * Math.cos(azimuth)),
    );
    const { longitudeDeg, latitudeDeg } = toGeodetic(pointM as Vector3);
    return [longitudeDeg, latitudeDeg];
  });
  const antenna: [number, number] = [position.longitudeDeg, position.latitudeDeg];
  return [antenna, ...rim, antenna];
}

export function landPolygons(options: SimulationOptions): MapPolygon[] {
  const radiusM = options.antennaHeightM / Math.tan(LOWEST_MAPPED_DEG * RAD_PER_DEG);
  return landSectorsDeg(landHeightsM(options)).map((sector, i) => ({
    name: `Simulated land ${i + 1}`,
    kind: 'land',
    rings: [wedge(options.position, sector, radiusM)],
  }));
}
