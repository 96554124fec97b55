import { proxy, transfer } from 'comlink';
import { breathe } from '../../../workers/drive.ts';
import type { FileSummary } from '../../../workers/fileSummary.ts';
import type { ReaderApi } from '../../../workers/reader.ts';
import { messageOf } from '../../core/formats/bytes/damage.ts';
import type { Settings } from '../../core/model/settings.ts';
import { formatCount } from '../parts/format.ts';
import type { Reading, Source } from '../store/source.ts';
import { setReadings } from '../store/sources.ts';
import { useStore } from '../store/store.ts';
import { engine } from './engine.ts';
import { defineWorker, type WorkerHandle } from './workerHandle.ts';

/** Each reader holds a file's samples while it works, so memory sets the limit before cores do. */
const MOST_READERS = 4;
/** The store hears of progress and finished files no more often, or hundreds of small files would each redraw the page. */
const REPORT_EVERY_MS = 200;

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
/** By source id: those of `waiting` that are read, until the store is told. */
const unreported = new Map<string, Reading>();
let reportTimer: ReturnType<typeof setTimeout> | undefined;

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

function report(): void {
  clearTimeout(reportTimer);
  reportTimer = undefined;
  if (unreported.size === 0) {
    if (waiting.length > 0) showProgress();
    return;
  }
  const readings = new Map(unreported);
  unreported.clear();
  for (const { id, blob } of waiting) if (readings.has(id)) finishedBytes += blob.size;
  waiting = waiting.filter(({ id }) => !readings.has(id));
  setReadings(readings);
}

function reportSoon(): void {
  reportTimer ??= setTimeout(report, REPORT_EVERY_MS);
}

async function read(reader: Reader, source: Source): Promise<void> {
  const { settings } = useStore.getState();
  const job = (reader.job = { source, bytesRead: 0 });
  const readingId = String(++readingCount);
  const { name, blob } = source;
  const onProgress = (bytesRead: number): void => {
    job.bytesRead = bytesRead;
    reportSoon();
  };
  try {
    // Starting workers is too much to add to the task that took the files in.
    await breathe();
    if (reader.job !== job) return;
    const { port1, port2: enginePort } = new MessageChannel();
    const options = { date: settings.station.date, files: settings.files };
    const request = transfer({ readingId, name, blob, options, enginePort }, [enginePort]);
    const [members] = await Promise.all([
      reader.worker.call((api) => api.read(request, proxy(onProgress))),
      engine.call((api) => api.listen(transfer(port1, [port1]))),
    ]);
    if (reader.job !== job) return;
    reader.job = null;
    unreported.set(source.id, { id: readingId, optionsKey: optionsKey(members, settings), members });
    employReaders();
    if (readers.some((other) => other.job)) reportSoon();
    else report();
  } catch (error) {
    if (reader.job !== job) return;
    useStore.setState({ halt: { kind: 'failed', detail: `While reading ${name}: ${messageOf(error)}` } });
  }
}

function employReaders(): void {
  // Largest first, so that the readers finish together.
  const queue = waiting
    .filter(({ id }) => !unreported.has(id) && readers.every(({ job }) => job?.source.id !== id))
    .sort((a, b) => a.blob.size - b.blob.size);
  for (const reader of readers) {
    const source = reader.job ? undefined : queue.pop();
    if (source) void read(reader, source);
  }
}

/** Sets the pool to work on exactly these sources; any other reading stops at once. */
export function readOnly(sources: Source[]): void {
  waiting = sources;
  const ids = new Set(sources.map(({ id }) => id));
  for (const id of unreported.keys()) if (!ids.has(id)) unreported.delete(id);
  for (const reader of readers) {
    if (reader.job ? ids.has(reader.job.source.id) : ids.size > 0) continue;
    reader.job = null;
    reader.worker.stop();
  }
  employReaders();
  if (sources.length > 0) showProgress();
  else finishedBytes = 0;
}
