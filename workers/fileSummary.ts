import type { FileKind, LoadedFile, SettingsFile, Shapes } from '../src/core/model/files.ts';

/** What the page knows of a file: everything but its samples. */
export interface FileSummary extends Omit<LoadedFile, 'content'> {
  kind: FileKind | null;
  /** Only settings and shapes, which the page applies itself. */
  content: SettingsFile | Shapes | null;
}
