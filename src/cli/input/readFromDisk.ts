import { closeSync, openSync, readSync } from 'node:fs';
import { Readable } from 'node:stream';
import { createGunzip, type ZlibOptions } from 'node:zlib';
import type { ByteStream } from '../../core/formats/reader.ts';
import { readFile } from '../../core/formats/readFile.ts';
import type { LoadedFile, ReadOptions } from '../../core/model/files.ts';
import type { Input } from './findInputs.ts';

const CHUNK_BYTES = 1 << 20;

async function* chunksOf(path: string, sizeBytes: number): ByteStream {
  const descriptor = openSync(path, 'r');
  try {
    for (;;) {
      const chunk = new Uint8Array(Math.min(CHUNK_BYTES, sizeBytes + 1));
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** zlib inflates the next chunk on another thread while this one is parsed. */
async function* inflate(stream: ByteStream, onError: () => void): ByteStream {
  const source = Readable.from(stream, { highWaterMark: 1 });
  const inflater = createGunzip({
    chunkSize: CHUNK_BYTES,
    readableHighWaterMark: 2 * CHUNK_BYTES,
  } as ZlibOptions);
  source.on('error', (error) => inflater.destroy(error)).pipe(inflater);
  try {
    // Plain arrays, since a Buffer's `slice` does not copy.
    for await (const chunk of inflater) yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
  } catch (error) {
    onError();
    throw error;
  } finally {
    source.destroy();
  }
}

export async function readFromDisk(
  { path, name, sizeBytes }: Input,
  options: ReadOptions,
): Promise<LoadedFile[]> {
  const source = { name, sizeBytes, open: () => chunksOf(path, sizeBytes) };
  let damaged = false;
  const files = await readFile(source, {
    ...options,
    gunzip: (stream) => inflate(stream, () => (damaged = true)),
  });
  // zlib drops its last chunk at a fault; the core's own inflater keeps all that came before.
  return damaged ? readFile(source, options) : files;
}
