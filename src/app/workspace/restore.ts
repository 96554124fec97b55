import { parseSettings } from '../../core/model/settingsSchema.ts';
import { listSome } from '../parts/format.ts';
import { notify } from '../store/notices.ts';
import type { Source } from '../store/source.ts';
import { useStore, VIEW_TITLES, type ViewId } from '../store/store.ts';
import { readWorkspace, WORKSPACE_VERSION, type Database } from './database.ts';

/** Throws, having changed nothing, if the stored workspace is not one that this release can open whole. */
export async function restoreWorkspace(database: Database): Promise<void> {
  const stored = await readWorkspace(database);
  if (!stored) return;
  if (stored.version > WORKSPACE_VERSION) throw new DOMException('The workspace is newer.', 'VersionError');
  const { settings, problems } = parseSettings(stored.settings);
  if (!settings) throw new Error(problems[0].cause);

  const blobs = await Promise.all(stored.files.map(({ id }) => database.get('blobs', id)));
  const sources = stored.files.flatMap((file, index): Source[] => {
    const blob = blobs[index];
    return blob ? [{ ...file, blob, reading: null }] : [];
  });
  const view = Object.hasOwn(VIEW_TITLES, stored.view) ? (stored.view as ViewId) : 'files';
  useStore.setState({ settings, view, sources });

  const lost = stored.files.filter((_, index) => !blobs[index]).map(({ name }) => name);
  if (lost.length > 0) {
    const cause = `The browser did not keep ${listSome(lost)} from your last visit.`;
    notify({ topic: 'lost', severity: 'warning', cause, remedy: 'Add what is missing again.' });
  }
}
