import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { applyFiles } from '../../../../src/core/formats/settings/apply.ts';
import { writeGeoJson, writeKml } from '../../../../src/core/formats/shapes/write.ts';
import type { Shapes } from '../../../../src/core/model/files.ts';
import { defaultSettings } from '../../../../src/core/model/presets.ts';
import type { MapPolygon } from '../../../../src/core/model/settings.ts';
import { messagesOf, readOne } from '../../../support/reading.ts';

type Ring = MapPolygon['rings'][number];

const OUTLINE: Ring = [
  [11.9, 57.3],
  [11.95, 57.3],
  [11.95, 57.4],
  [11.9, 57.4],
];
const HOLE: Ring = [
  [11.91, 57.31],
  [11.92, 57.33],
  [11.93, 57.31],
];
const POLYGONS: MapPolygon[] = [
  { name: '<img src=x onerror="alert(1)"> & ]]></name> Råö', kind: 'water', rings: [OUTLINE, HOLE] },
  { name: '<table>Sea wall</table>', kind: 'land', rings: [OUTLINE.map(([east, north]) => [-east, -north])] },
];
const feature = (properties: object, geometry: object = { type: 'Polygon', coordinates: [OUTLINE] }) => ({
  type: 'Feature',
  properties,
  geometry,
});
const collection = (...features: object[]) => JSON.stringify({ type: 'FeatureCollection', features });

async function polygonsIn(content: string | Uint8Array) {
  const file = await readOne('mask', content);
  expect(file.content?.kind, messagesOf(file)).toBe('shapes');
  return { polygons: (file.content as Shapes).polygons, said: messagesOf(file) };
}

describe.each([
  ['GeoJSON', writeGeoJson],
  ['KML', writeKml],
])('%s', (_, write) => {
  it('gives back names with HTML, kinds and holes', async () => {
    expect(await polygonsIn(write(POLYGONS))).toEqual({ polygons: POLYGONS, said: '' });
  });

  it('is the same in UTF-16', async () => {
    expect((await polygonsIn(Buffer.from(`\ufeff${write(POLYGONS)}`, 'utf16le'))).polygons).toEqual(POLYGONS);
  });

  it('is refused when cut, since a lost polygon would unmask land', async () => {
    const text = write(POLYGONS);
    for (let length = 60; length < text.length - 3; length += 23)
      expect((await readOne('mask', text.slice(0, length))).content, text.slice(0, length)).toBeNull();
  });

  it('adds its polygons once, however often it is applied', async () => {
    const file = await readOne('mask', write(POLYGONS));
    expect(applyFiles(applyFiles(defaultSettings(), [file]), [file]).mask.polygons).toEqual(POLYGONS);
  });
});

describe('shapes from other programs', () => {
  it('never see a name as markup in KML', () => {
    expect(writeKml(POLYGONS)).not.toMatch(/<img|<table|]]>/);
  });

  it('may be zipped as KMZ', async () => {
    expect((await polygonsIn(zipSync({ 'doc.kml': Buffer.from(writeKml(POLYGONS)) }))).polygons).toEqual(
      POLYGONS,
    );
  });

  it('may have heights, CDATA and several polygons to a placemark', async () => {
    const polygon = `<Polygon><outerBoundaryIs><LinearRing><coordinates>\n\t${OUTLINE.map((corner) => `${corner.join(', ')},0`).join('\n')}\n</coordinates></LinearRing></outerBoundaryIs></Polygon>`;
    const { polygons } = await polygonsIn(
      `<kml><Folder><Placemark><name><![CDATA[Lake <1>]]></name><MultiGeometry>${polygon}${polygon}</MultiGeometry></Placemark></Folder></kml>`,
    );
    expect(polygons).toEqual(Array(2).fill({ name: 'Lake <1>', kind: 'water', rings: [OUTLINE] }));
  });

  it('say how land was told from water, and what was left out', async () => {
    const point = feature({}, { type: 'Point', coordinates: OUTLINE[0] });
    const { polygons, said } = await polygonsIn(
      collection(feature({ natural: 'water' }), feature({ name: 'Bay' }), feature({ name: 'A' }), point),
    );
    expect(polygons.map(({ kind }) => kind)).toEqual(['water', 'water', 'land']);
    expect(said).toMatch(/by names alone: “Bay: water”[^]*land was assumed for “A”[^]*left out: 1 in all/);
  });

  it('warn that names in an unknown code page are garbled', async () => {
    const { said } = await polygonsIn(
      Buffer.from(collection(feature({ name: 'Îñòðîâ', kind: 'land' })), 'latin1'),
    );
    expect(said).toContain('Save it as UTF-8');
  });

  it('are refused in projected coordinates', async () => {
    const projected = {
      type: 'Polygon',
      coordinates: [OUTLINE.map((corner) => corner.map((each) => each * 1e5))],
    };
    expect(messagesOf(await readOne('mask', collection(feature({}, projected))))).toContain('WGS 84');
  });
});
