import { describeSize, LIMITS } from '../limits.ts';
import { Refusal, type ByteStream } from '../reader.ts';
import { CARRIAGE_RETURN, LINE_FEED } from './ascii.ts';
import { joinBytes } from './readAll.ts';

/**
 * The line is `bytes` from `start` up to `end`, without its ending; what lies beyond belongs to other lines.
 * Lines count from 1. `ended` is false only for a last line with no ending, which may have been cut short.
 */
export type LineHandler = (
  bytes: Uint8Array,
  start: number,
  end: number,
  line: number,
  ended: boolean,
) => void;

/** Signed, so that the engine keeps it a small integer. */
const HIGH_BITS = 0x80808080 | 0;
const NOT_TEXT_REMEDY = 'Check that it is the right file, and that it is not damaged.';

/** Calls `onLine` for each line, empty ones too, whether it ends in LF, CRLF or CR. May throw a `Refusal`. */
export async function scanLines(stream: ByteStream, onLine: LineHandler): Promise<void> {
  const scanner = new LineScanner(onLine);
  // A plain view, because a mix of Node's Buffers and Uint8Arrays slows every byte access.
  for await (const chunk of stream)
    scanner.push(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length));
  scanner.finish();
}

/** The first CR or LF from `start` on, or the length if there is none. */
function findLineEnd(bytes: Uint8Array, words: DataView, start: number): number {
  const length = bytes.length;
  for (let at = start; at < length; at++) {
    // Passes four bytes at a time while none of them is below 14.
    for (; at + 4 < length; at += 4) {
      const word = words.getInt32(at, true);
      const low = (word - 0x0e0e0e0e) & ~word & HIGH_BITS;
      if (low === 0) continue;
      at += (31 - Math.clz32(low & (~low + 1))) >> 3;
      break;
    }
    const byte = bytes[at];
    if (byte === CARRIAGE_RETURN || byte === LINE_FEED) return at;
  }
  return length;
}

class LineScanner {
  private readonly onLine: LineHandler;
  private line = 0;
  private blankRun = 0;
  private afterReturn = false;
  /** The start of a line that runs over the end of a chunk. */
  private parts: Uint8Array[] = [];
  private partBytes = 0;

  constructor(onLine: LineHandler) {
    this.onLine = onLine;
  }

  push(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const start = this.afterReturn && bytes[0] === LINE_FEED ? 1 : 0;
    this.afterReturn = bytes[bytes.length - 1] === CARRIAGE_RETURN;
    const end = findLineEnd(bytes, words, start);
    this.hold(bytes.subarray(start, end));
    if (end === bytes.length) return;
    this.release(true);
    this.hold(bytes.subarray(this.scanWholeLines(bytes, words, end)));
  }

  finish(): void {
    if (this.partBytes > 0) this.release(false);
  }

  /** Starts at a line ending, and returns the start of the unfinished line at the end of the chunk. */
  private scanWholeLines(bytes: Uint8Array, words: DataView, firstEnd: number): number {
    const length = bytes.length;
    for (let end = firstEnd; ;) {
      const pair = bytes[end] === CARRIAGE_RETURN && end + 1 < length && bytes[end + 1] === LINE_FEED;
      const start = end + (pair ? 2 : 1);
      end = findLineEnd(bytes, words, start);
      if (end === length) return start;
      this.emit(bytes, start, end, true);
    }
  }

  private emit(bytes: Uint8Array, start: number, end: number, ended: boolean): void {
    if (end > start) this.blankRun = 0;
    else if (++this.blankRun > LIMITS.blankLinesInARow) {
      const cause = `The file passes the limit of ${LIMITS.blankLinesInARow} empty lines in a row.`;
      throw new Refusal(cause, NOT_TEXT_REMEDY, this.line + 1);
    }
    this.onLine(bytes, start, end, ++this.line, ended);
  }

  private hold(part: Uint8Array): void {
    // A logger that loses power leaves long runs of zeros on its card, which must not cost the whole file.
    const kept = part.every((byte) => byte === 0) ? part.slice(0, 1) : part;
    this.parts.push(kept);
    this.partBytes += kept.length;
    if (this.partBytes > LIMITS.lineBytes) {
      const cause = `A line is longer than the limit of ${describeSize(LIMITS.lineBytes)}.`;
      throw new Refusal(cause, NOT_TEXT_REMEDY, this.line + 1);
    }
  }

  private release(ended: boolean): void {
    const bytes = joinBytes(this.parts);
    this.parts = [];
    this.partBytes = 0;
    this.emit(bytes, 0, bytes.length, ended);
  }
}
