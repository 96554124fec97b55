import type { ByteStream } from '../reader.ts';
import { joinBytes } from './readAll.ts';

/** Bounds the work between two chances to report progress or to stop. */
const LARGEST_CHUNK_BYTES = 1 << 18;

/** Pulls bytes from a stream, with look-ahead. The stream's error is held until all before it is taken. */
export class ByteCursor {
  private readonly chunks: AsyncIterator<Uint8Array>;
  private readonly waiting: Uint8Array[] = [];
  private waitingBytes = 0;
  private ended = false;
  private failure: { error: unknown } | null = null;

  constructor(stream: ByteStream) {
    this.chunks = stream[Symbol.asyncIterator]();
  }

  /** The next `size` bytes, or fewer at the end, left in place. */
  async peek(size: number): Promise<Uint8Array> {
    await this.fill(size);
    if (this.waiting.length !== 1 && !(this.waiting[0]?.length >= size)) {
      this.waiting.push(joinBytes(this.waiting.splice(0)));
    }
    return this.waiting[0].subarray(0, size);
  }

  /** Takes the next `size` bytes, or fewer at the end. */
  async read(size: number): Promise<Uint8Array> {
    const parts: Uint8Array[] = [];
    for await (const part of this.take(size)) parts.push(part);
    return joinBytes(parts);
  }

  /** Takes up to `size` bytes as a stream. */
  async *take(size: number = Infinity): AsyncGenerator<Uint8Array> {
    for (let left = size; left > 0;) {
      await this.fill(1);
      const chunk = this.waiting.shift();
      if (!chunk) {
        if (this.failure) throw this.failure.error;
        return;
      }
      const part = chunk.subarray(0, Math.min(left, LARGEST_CHUNK_BYTES));
      if (part.length < chunk.length) this.waiting.unshift(chunk.subarray(part.length));
      this.waitingBytes -= part.length;
      left -= part.length;
      if (part.length > 0) yield part;
    }
  }

  /** Returns bytes that were taken but not used. */
  putBack(bytes: Uint8Array): void {
    this.waiting.unshift(bytes);
    this.waitingBytes += bytes.length;
  }

  /** Frees what the stream holds open. */
  async close(): Promise<void> {
    this.ended = true;
    await this.chunks.return?.().catch(() => undefined);
  }

  private async fill(size: number): Promise<void> {
    try {
      while (this.waitingBytes < size && !this.ended) {
        const next = await this.chunks.next();
        if (next.done) this.ended = true;
        else {
          this.waiting.push(next.value);
          this.waitingBytes += next.value.length;
        }
      }
    } catch (error) {
      this.ended = true;
      this.failure = { error };
    }
  }
}
