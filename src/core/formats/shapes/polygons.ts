/** What GeoJSON and KML share: from outlines with properties to land and water polygons. */
import type { LoadedFile } from '../../model/files.ts';
import type { MapPolygon } from '../../model/settings.ts';
import { defaultSettings, patchSettings } from '../../model/presets.ts';
import { checkSettings } from '../../model/settingsSchema.ts';
import { unreadFile, type ReadContext } from '../reader.ts';
import { Findings, quoteAll } from '../tables/findings.ts';
import { wordsOf } from '../tables/words.ts';

export interface Shape {
  name: string;
  /** The values of the properties that may say "land" or "water". */
  labels: string[];
  /** Not yet checked. */
  rings: unknown;
}

export const KIND_PROPERTY = /^(kind|type|class|category|surface|mask|natural|landuse|featurecla|layer)$/i;
const KIND_WORDS: [MapPolygon['kind'], RegExp][] = [
  ['land', /\b(land|islands?|islet|rocks?|pier|quay|jetty|breakwater|building|beach|exclude)\b/],
  ['water', /\b(water|sea|ocean|lake|river|bay|reservoir|fjord|include)\b/],
];

function kindIn(text: string): MapPolygon['kind'] | undefined {
  const kinds = KIND_WORDS.filter(([, pattern]) => pattern.test(wordsOf(text)));
  return kinds.length === 1 ? kinds[0][0] : undefined;
}

/** Drops heights and the repeated first corner. Null unless the corners are longitudes and latitudes. */
function toRing(corners: unknown): [number, number][] | null {
  if (!Array.isArray(corners) || !corners.every(Array.isArray)) return null;
  const toNumber = (value: unknown): number =>
    typeof value === 'string' && value.trim() !== ''
      ? Number(value)
      : typeof value === 'number'
        ? value
        : NaN;
  const ring = corners.map(([longitude, latitude]): [number, number] => [
    toNumber(longitude),
    toNumber(latitude),
  ]);
  if (String(ring[0]) === String(ring.at(-1))) ring.pop();
  const isOnEarth = ring.every(
    ([longitude, latitude]) => longitude >= -180 && longitude <= 360 && Math.abs(latitude) <= 90,
  );
  return ring.length >= 3 && isOnEarth ? ring : null;
}

/** `others` counts the points and lines, which mask nothing. */
export function shapesFile(
  shapes: Shape[],
  others: number,
  format: string,
  context: ReadContext,
): LoadedFile {
  const findings = new Findings(context);
  const polygons: MapPolygon[] = [];
  const [invalid, inferred, assumed]: string[][] = [[], [], []];
  for (const [index, shape] of shapes.entries()) {
    const name = shape.name.slice(0, 1000) || `Polygon ${index + 1}`;
    const rings = Array.isArray(shape.rings) ? shape.rings.map(toRing) : [];
    const stated = shape.labels.map(kindIn).find(Boolean);
    const named = kindIn(shape.name) ?? kindIn(context.name.split('/').at(-1) ?? '');
    if (rings.length === 0 || !rings.every((ring) => ring !== null)) invalid.push(name);
    else {
      const kind = stated ?? named ?? 'land';
      polygons.push({ name, kind, rings });
      if (!stated) (named ? inferred : assumed).push(named ? `${name}: ${kind}` : name);
    }
  }
  const badCorners = `${quoteAll(invalid)} must have at least three corners, each a longitude and then a latitude in degrees.`;
  const toWgs84 = 'Export the polygons again in WGS 84 (EPSG:4326).';
  const [fault] = checkSettings(patchSettings(defaultSettings(), { mask: { polygons } }));
  if (fault)
    return unreadFile(context.name, format, {
      cause: `There are too many polygons or corners: ${fault.message}`,
      remedy: 'Keep only the shore within reach of the antenna.',
    });
  if (polygons.length === 0) {
    const none = {
      cause: 'The file holds no polygons.',
      remedy: 'Draw the land or the water as polygons, not as points or lines.',
    };
    return unreadFile(
      context.name,
      format,
      invalid.length > 0 ? { cause: badCorners, remedy: toWgs84 } : none,
    );
  }
  const change = 'To change that, use the map, or give each polygon a property "kind" of "land" or "water".';
  if (invalid.length > 0) findings.warn(`Left out: ${badCorners}`, toWgs84);
  if (inferred.length > 0)
    findings.warn(`Land and water were told apart by names alone: ${quoteAll(inferred)}.`, change);
  if (assumed.length > 0)
    findings.warn(
      `The file does not say what is land and what is water, so land was assumed for ${quoteAll(assumed)}.`,
      change,
    );
  if (others > 0) findings.note(`Points and lines mask nothing, and were left out: ${others} in all.`);
  return {
    name: context.name,
    format,
    content: { kind: 'shapes', polygons },
    firstUtcS: NaN,
    lastUtcS: NaN,
    problems: findings.problems,
  };
}
