import { formatUtc } from '../../gnss/time.ts';
import type { LoadedFile } from '../../model/files.ts';
import type { Problem } from '../../model/problem.ts';
import { Refusal, type ByteStream } from '../reader.ts';
import { CARRIAGE_RETURN, LINE_FEED } from './ascii.ts';

/** Thrown by a stream that cannot go on. The message is a sentence with no full stop. */
export class Damage extends Error {}

export const cutShort = (wrapper: string): Damage => new Damage(`The ${wrapper} data are cut short`);
export const corrupt = (wrapper: string): Damage =>
  new Damage(`The ${wrapper} data are corrupt, so the values that were read may be wrong`);

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Longer than any line of a text format, so a longer tail is binary and need not be held back. */
const HELD_BYTES = 4096;

function lastLineStart(bytes: Uint8Array): number {
  const lowest = Math.max(0, bytes.length - HELD_BYTES);
  for (let at = bytes.length; at > lowest; at--) {
    if (bytes[at - 1] === LINE_FEED || bytes[at - 1] === CARRIAGE_RETURN) return at;
  }
  return 0;
}

/** Hides damage from a reader: the stream just ends, after the last whole line. */
export class GuardedStream implements ByteStream {
  private readonly stream: ByteStream;
  private damage: Damage | null = null;
  private bytes = 0;

  constructor(stream: ByteStream) {
    this.stream = stream;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    let held: Uint8Array[] = [];
    let heldBytes = 0;
    try {
      for await (const chunk of this.stream) {
        this.bytes += chunk.length;
        const split = lastLineStart(chunk);
        if (split > 0 || heldBytes > HELD_BYTES) {
          yield* held;
          [held, heldBytes] = [[], 0];
        }
        if (split > 0) yield chunk.subarray(0, split);
        if (split < chunk.length) held.push(chunk.subarray(split));
        heldBytes += chunk.length - split;
      }
      yield* held;
    } catch (error) {
      if (error instanceof Refusal) throw error;
      this.damage = error instanceof Damage ? error : new Damage(`Reading failed (${messageOf(error)})`);
    }
  }

  /** Puts the damage, if there was any, first among the file's problems. */
  report(file: LoadedFile): LoadedFile {
    if (!this.damage) return file;
    const time = Number.isFinite(file.lastUtcS) ? `, at ${formatUtc(file.lastUtcS)}` : '';
    const problem: Problem = {
      severity: file.content ? 'warning' : 'error',
      file: file.name,
      cause: `${this.damage.message}: reading stopped after byte ${this.bytes} of the contents${time}.`,
      remedy: `${file.content ? 'What came before was kept. ' : ''}Download or copy the file again.`,
    };
    return { ...file, problems: [problem, ...file.problems] };
  }
}
