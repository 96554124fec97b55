import { createEndpoint, proxy, transfer } from 'comlink';
import type { FileSummary } from '../../../workers/fileSummary.ts';
import type { ReaderApi } from '../../../workers/reader.ts';
import { messageOf } from '../../core/formats/bytes/damage.ts';
import type { Settings } from '../../core/model/settings.ts';
import { formatCount } from '../parts/format.ts';
import type { Source } from '../store/source.ts';
import { changeSource } from '../store/sources.ts';
import { useStore } from '../store/store.ts';
import { engine } from './engine.ts';
import { defineWorker, type WorkerHandle } from './workerHandle.ts';

/** Each reader holds a file's samples while it works, so memory sets the limit before cores do. */
const MOST_READERS = 4;

interface Job {
  source: Source;
  bytesRead: number;
}

interface Reader {
  worker: WorkerHandle<ReaderApi>;
  job: Job | null;
}

const readers = Array.from(
  { length: Math.min(MOST_READERS, navigator.hardwareConcurrency || 2) },
  (): Reader => ({
    worker: defineWorker<ReaderApi>(
      () => new Worker(new URL('../../../workers/reader.ts', import.meta.url), { type: 'module' }),
      { lifeline: (api) => api.lifeline() },
    ),
    job: null,
  }),
);

let readingCount = 0;
let waiting: Source[] = [];
/** The bytes read since the pool last rested, so that progress only grows. */
let finishedBytes = 0;

const carriesItsDate = ({ kind, format }: FileSummary): boolean =>
  kind === 'orbits' || format.includes('RINEX');

function optionsKey(members: FileSummary[], { station, files }: Settings): string {
  return JSON.stringify([
    members.every(carriesItsDate) || station.date,
    members.map(({ name }) => files[name]),
  ]);
}

export function needsReading({ reading }: Source, settings: Settings): boolean {
  return !reading || reading.optionsKey !== optionsKey(reading.members, settings);
}

function showProgress(): void {
  const readBytes = readers.reduce((sum, { job }) => sum + (job?.bytesRead ?? 0), finishedBytes);
  const allBytes = waiting.reduce((sum, { blob }) => sum + blob.size, finishedBytes);
  const stage = `Reading ${waiting.length === 1 ? waiting[0].name : formatCount(waiting.length, 'file')}`;
  useStore.setState({ progress: { stage, fraction: readBytes / Math.max(1, allBytes) } });
}

async function read(reader: Reader, source: Source, settings: Settings): Promise<void> {
  const job = (reader.job = { source, bytesRead: 0 });
  const readingId = String(++readingCount);
  const { name, blob } = source;
  const onProgress = (bytesRead: number): void => {
    job.bytesRead = bytesRead;
    if (reader.job === job) showProgress();
  };
  try {
    const enginePort = await engine.call((api) => api[createEndpoint]());
    if (reader.job !== job) return;
    const options = { date: settings.station.date, files: settings.files };
    const request = transfer({ readingId, name, blob, options, enginePort }, [enginePort]);
    const members = await reader.worker.call((api) => api.read(request, proxy(onProgress)));
    if (reader.job !== job) return;
    reader.job = null;
    finishedBytes += blob.size;
    changeSource(source.id, {
      reading: { id: readingId, optionsKey: optionsKey(members, settings), members },
    });
  } catch (error) {
    if (reader.job !== job) return;
    useStore.setState({ halt: { kind: 'failed', detail: `While reading ${name}: ${messageOf(error)}` } });
  }
}

/** Sets the pool to work on exactly these sources; any other reading stops at once. */
export function readOnly(sources: Source[], settings: Settings): void {
  waiting = sources;
  for (const reader of readers) {
    if (sources.length > 0 && (!reader.job || sources.some(({ id }) => id === reader.job?.source.id)))
      continue;
    reader.job = null;
    reader.worker.stop();
  }
  // Largest first, so that the readers finish together.
  const queue = sources
    .filter(({ id }) => readers.every(({ job }) => job?.source.id !== id))
    .sort((a, b) => a.blob.size - b.blob.size);
  for (const reader of readers) {
    const source = reader.job ? undefined : queue.pop();
    if (source) void read(reader, source, settings);
  }
  if (sources.length > 0) showProgress();
  else finishedBytes = 0;
}
