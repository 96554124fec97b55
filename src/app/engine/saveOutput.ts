import type { Remote } from 'comlink';
import type { EngineApi } from '../../../workers/engineApi.ts';
import { messageOf } from '../../core/formats/bytes/damage.ts';
import { download } from '../parts/download.ts';
import { notify } from '../store/notices.ts';
import { engine } from './engine.ts';

/** Downloads a file that the engine makes, or says why it could not be made. */
export async function saveOutput(
  name: string,
  ask: (api: Remote<EngineApi>) => Promise<Blob>,
): Promise<void> {
  try {
    download(name, await engine.call(ask));
  } catch (error) {
    const cause = `${name} could not be made: ${messageOf(error)}`;
    notify({ topic: 'export', severity: 'error', cause, remedy: 'Try again.' });
  }
}
