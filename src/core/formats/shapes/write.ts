import type { MapPolygon } from '../../model/settings.ts';

type Ring = MapPolygon['rings'][number];

/** Both formats repeat the first corner last, and want outlines anticlockwise and holes clockwise. */
function closedRings({ rings }: MapPolygon): Ring[] {
  return rings.map((ring, index) => {
    const closed = String(ring[0]) === String(ring.at(-1)) ? ring : [...ring, ring[0]];
    let clockwise = 0;
    for (let corner = 1; corner < closed.length; corner++)
      clockwise += (closed[corner][0] - closed[corner - 1][0]) * (closed[corner][1] + closed[corner - 1][1]);
    return clockwise > 0 === index > 0 ? closed : closed.toReversed();
  });
}

export function writeGeoJson(polygons: MapPolygon[]): string {
  const features = polygons.map((polygon) =>
    JSON.stringify({
      type: 'Feature',
      properties: { name: polygon.name, kind: polygon.kind },
      geometry: { type: 'Polygon', coordinates: closedRings(polygon) },
    }),
  );
  return `{"type":"FeatureCollection","features":[\n${features.join(',\n')}\n]}\n`;
}

/** XML cannot hold control characters, even escaped. */
function escapeXml(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function placemark(polygon: MapPolygon): string {
  const boundaries = closedRings(polygon).map((ring, index) => {
    const tag = index === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
    return `      <${tag}><LinearRing><coordinates>${ring.join(' ')}</coordinates></LinearRing></${tag}>`;
  });
  return `  <Placemark>
    <name>${escapeXml(polygon.name)}</name>
    <styleUrl>#${polygon.kind}</styleUrl>
    <ExtendedData><Data name="kind"><value>${polygon.kind}</value></Data></ExtendedData>
    <Polygon>
${boundaries.join('\n')}
    </Polygon>
  </Placemark>
`;
}

export function writeKml(polygons: MapPolygon[]): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2">
<Document>
  <name>Seaglint mask</name>
  <Style id="land"><PolyStyle><color>66009fe6</color></PolyStyle></Style>
  <Style id="water"><PolyStyle><color>66b27200</color></PolyStyle></Style>
${polygons.map(placemark).join('')}</Document>
</kml>
`;
}
