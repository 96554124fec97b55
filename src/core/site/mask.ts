import type { Position } from '../gnss/geodesy.ts';
import type { MapPolygon, Range, Settings } from '../model/settings.ts';
import { type Edge, EdgeIndex } from './edgeIndex.ts';
import { fresnelZone, specularDistanceM } from './fresnel.ts';
import { SitePlane } from './plane.ts';
import { inSectors } from './sectors.ts';
import { shoreEdges } from './shore.ts';

export type MaskTest = (azimuthDeg: number, elevationDeg: number, wavelengthM: number) => boolean;

export interface SkyMask extends Pick<Settings['mask'], 'polygons' | 'polygonTest'> {
  azimuthDeg: Range[];
  elevationDeg: Range;
}

/** At the horizon a reflection is infinitely far away, so lower ones are placed as if at this elevation. */
const LOWEST_ELEVATION_DEG = 0.01;

/** A narrow mask cannot give the usual sweep, so this share of it is enough. */
const LEAST_SHARE_OF_MASK = 0.5;

/** The height at which reflections are placed among the polygons and on the map. */
export function placementHeightM([lowM, highM]: Range): number {
  return (lowM + highM) / 2;
}

/** The sweep of elevation that an arc needs. */
export function leastSweepDeg(minSweepDeg: number, [lowDeg, highDeg]: Range): number {
  return Math.min(minSweepDeg, LEAST_SHARE_OF_MASK * (highDeg - lowDeg));
}

function edgesOf(polygons: MapPolygon[], plane: SitePlane): Edge[] {
  return polygons.flatMap(({ rings }, polygon) =>
    rings.flatMap((ring) =>
      plane.ringToPlane(ring).map((from, i, all) => ({ from, to: all[(i + 1) % all.length], polygon })),
    ),
  );
}

function createPolygonTest({ polygons, polygonTest }: SkyMask, plane: SitePlane, heightM: number): MaskTest {
  const waterPolygons = polygons.filter(({ kind }) => kind === 'water');
  const landPolygons = polygons.filter(({ kind }) => kind === 'land');
  const [waterEdges, landEdges] = [edgesOf(waterPolygons, plane), edgesOf(landPolygons, plane)];
  const [water, land] = [new EdgeIndex(waterEdges), new EdgeIndex(landEdges)];
  const isWet = (azimuthDeg: number, rangeM: number): boolean =>
    !land.contains(azimuthDeg, rangeM) && (waterEdges.length === 0 || water.contains(azimuthDeg, rangeM));
  if (polygonTest === 'specular') {
    return (azimuthDeg, elevationDeg) => isWet(azimuthDeg, specularDistanceM(heightM, elevationDeg));
  }

  const waterOutline = waterPolygons.length > 1 ? shoreEdges(waterEdges, water) : waterEdges;
  const shore = new EdgeIndex([...landEdges, ...waterOutline]);
  const zone = fresnelZone(heightM, NaN, NaN);
  return (azimuthDeg, elevationDeg, wavelengthM) => {
    fresnelZone(heightM, elevationDeg, wavelengthM, zone);
    return isWet(azimuthDeg, zone.specularM) && !shore.touches(azimuthDeg, zone);
  };
}

/**
 * Tests one sample against the mask; its bounds are inside it.
 * `heightM` places reflections among the polygons, which are ignored with no position.
 */
export function createMaskTest(mask: SkyMask, position: Position | null, heightM: number): MaskTest {
  const [lowDeg, highDeg] = mask.elevationDeg;
  const sectors = mask.azimuthDeg;
  const inSky: MaskTest = (azimuthDeg, elevationDeg) =>
    elevationDeg >= lowDeg && elevationDeg <= highDeg && inSectors(sectors, azimuthDeg);
  if (!position || mask.polygons.length === 0) return inSky;

  const onWater = createPolygonTest(mask, new SitePlane(position), heightM);
  return (azimuthDeg, elevationDeg, wavelengthM) =>
    inSky(azimuthDeg, elevationDeg, wavelengthM) &&
    onWater(azimuthDeg, Math.max(elevationDeg, LOWEST_ELEVATION_DEG), wavelengthM);
}
