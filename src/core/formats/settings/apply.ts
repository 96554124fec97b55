import type { LoadedFile } from '../../model/files.ts';
import { defaultSettings, patchSettings } from '../../model/presets.ts';
import type { MapPolygon, Settings } from '../../model/settings.ts';

/** A polygon that is there already is replaced, so that applying a file twice changes nothing. */
function addPolygons(settings: Settings, added: MapPolygon[]): Settings {
  const outlines = new Set(added.map(({ rings }) => JSON.stringify(rings)));
  const kept = settings.mask.polygons.filter(({ rings }) => !outlines.has(JSON.stringify(rings)));
  return patchSettings(settings, { mask: { polygons: [...kept, ...added] } });
}

/** Seaglint's own settings go first, then another tool's, then shapes, whatever the order of the files. */
export function applyFiles(settings: Settings, files: LoadedFile[]): Settings {
  const contents = files.map((file) => file.content);
  const patches = contents.filter((content) => content?.kind === 'settings');
  let result = settings;
  for (const { patch } of patches.filter(({ complete }) => complete)) {
    const options = { ...result.files, ...patch.files };
    result = patchSettings(defaultSettings(patch.preset), { ...patch, files: options });
  }
  for (const { patch } of patches.filter(({ complete }) => !complete)) result = patchSettings(result, patch);
  for (const content of contents)
    if (content?.kind === 'shapes') result = addPolygons(result, content.polygons);
  return result;
}
