import type { ByteStream } from '../src/core/formats/reader.ts';
import type { Gunzip } from '../src/core/formats/wrappers/gzip.ts';

/** A piece is unpacked whole, and may grow a thousandfold. */
const PIECE_BYTES = 1 << 16;

async function* piecesOf(stream: ByteStream): AsyncGenerator<BufferSource> {
  for await (const chunk of stream) {
    for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
      yield chunk.slice(start, start + PIECE_BYTES);
    }
  }
}

async function* nativeGunzip(stream: ByteStream): ByteStream {
  const { readable, writable } = new DecompressionStream('gzip');
  const [input, output] = [writable.getWriter(), readable.getReader()];
  const feed = async (): Promise<void> => {
    for await (const piece of piecesOf(stream)) await input.write(piece);
    await input.close();
  };
  // A failure in feeding is the output's failure too, and is thrown from there.
  const fed = feed().catch(() => {});
  try {
    for (let next = await output.read(); !next.done; next = await output.read()) yield next.value;
  } finally {
    await output.cancel().catch(() => {});
    // An archive's next member shares the stream, so the feeding must have let go of it.
    await fed;
  }
}

/**
 * Reads with the browser's own decoder, which is the fastest. It takes only one sound member, so where it
 * fails the file is read again with the built-in decoder, which takes several and saves what precedes damage.
 */
export async function withFastestGunzip<Result>(read: (gunzip?: Gunzip) => Promise<Result>): Promise<Result> {
  const failures: unknown[] = [];
  const result = await read(async function* (stream) {
    try {
      yield* nativeGunzip(stream);
    } catch (error) {
      failures.push(error);
      throw error;
    }
  });
  return failures.length > 0 ? read() : result;
}
