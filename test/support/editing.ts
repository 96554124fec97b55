/** Changed copies of loaded files. */
import { gpsToUtc } from '../../src/core/gnss/time.ts';
import type { FileContent, LoadedFile, SnrTrack } from '../../src/core/model/files.ts';

export function editContent<Kind extends FileContent['kind']>(
  files: LoadedFile[],
  kind: Kind,
  change: (content: Extract<FileContent, { kind: Kind }>) => object,
): LoadedFile[] {
  return files.map((file) =>
    file.content?.kind === kind
      ? { ...file, content: { ...file.content, ...change(file.content as never) } }
      : file,
  );
}

/** `change` gives null for a track to leave out. */
export const editTracks = (files: LoadedFile[], change: (track: SnrTrack) => SnrTrack | null) =>
  editContent(files, 'observations', ({ tracks }) => ({
    tracks: tracks.flatMap((track) => change(track) ?? []),
  }));

/** The samples of an observation file from one time up to another. */
export function sliceOf(file: LoadedFile, fromGpsS: number, toGpsS: number): LoadedFile {
  const [slice] = editTracks([file], (track) => {
    const inside = (_: number, row: number) => {
      const timeGpsS = track.originGpsS + track.offsetMs[row] / 1000;
      return timeGpsS >= fromGpsS && timeGpsS < toGpsS;
    };
    const offsetMs = track.offsetMs.filter(inside);
    const columns = track.columns.map((column) => ({ ...column, snrDbHz: column.snrDbHz.filter(inside) }));
    return offsetMs.length > 0 ? { ...track, offsetMs, columns } : null;
  });
  return {
    ...slice,
    name: `${fromGpsS}-${file.name}`,
    firstUtcS: Math.max(file.firstUtcS, gpsToUtc(fromGpsS)),
    lastUtcS: Math.min(file.lastUtcS, gpsToUtc(toGpsS - 1)),
  };
}

export const ofKind = (files: LoadedFile[], kind: FileContent['kind']) =>
  files.filter((file) => file.content?.kind === kind);
