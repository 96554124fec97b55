import type { Source } from './source.ts';
import { useStore } from './store.ts';

/** Takes files as if they had been dropped on the page. */
export function addFiles(files: File[]): void {
  const added = files.map((blob): Source => ({
    id: blob.name,
    name: blob.name,
    blob,
    example: false,
    removed: [],
    reading: null,
  }));
  useStore.setState(({ sources }) => ({ sources: [...sources, ...added] }));
}
