import { deleteDB } from 'idb';
import { messageOf } from '../../core/formats/bytes/damage.ts';
import { notify } from '../store/notices.ts';
import { clearState } from '../store/sources.ts';
import { useStore } from '../store/store.ts';
import { DATABASE_NAME, forgetOverflow, openDatabase } from './database.ts';
import { restoreWorkspace } from './restore.ts';
import { keepSaving } from './saver.ts';

let isOpen = false;

function explain(error: unknown): void {
  const newer = error instanceof DOMException && error.name === 'VersionError';
  notify({
    topic: 'storage',
    severity: 'warning',
    cause: newer
      ? 'The work stored in this browser is from a newer Seaglint. It is left as it is, and nothing that you do now is stored.'
      : `The browser’s storage could not be opened (${messageOf(error)}). Nothing that you do now is stored.`,
    remedy: `${newer ? 'Close every Seaglint tab and open it again to update' : 'Export your results before you leave'}, or clear the workspace to start afresh.`,
  });
}

/** Brings back the last visit's work and stores it from then on. What cannot be opened is never written over. */
export async function openWorkspace(): Promise<void> {
  try {
    const database = await openDatabase();
    await restoreWorkspace(database);
    keepSaving(database);
    isOpen = true;
  } catch (error) {
    explain(error);
    useStore.setState({ storage: 'partial' });
  }
}

/** Forgets all files and settings, here and in the browser's storage. */
export async function clearWorkspace(): Promise<void> {
  clearState();
  if (isOpen) return;
  useStore.setState({ storage: 'opening' });
  try {
    forgetOverflow();
    await deleteDB(DATABASE_NAME);
  } catch (error) {
    explain(error);
  }
  await openWorkspace();
}
