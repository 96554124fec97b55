import type { ByteCursor } from '../bytes/cursor.ts';
import { cutShort } from '../bytes/damage.ts';
import type { ByteStream } from '../reader.ts';

export interface ArchiveMember {
  path: string;
  /** Call it before asking for the next member, or not at all. May throw a `Refusal`. */
  open(): ByteStream;
}

/** Folders, and what operating systems leave in them. */
export function isClutter(path: string): boolean {
  return /(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$|$)/i.test(path);
}

export async function* takeExactly(
  cursor: ByteCursor,
  size: number,
  wrapper: string,
): AsyncGenerator<Uint8Array> {
  let taken = 0;
  for await (const chunk of cursor.take(size)) {
    taken += chunk.length;
    yield chunk;
  }
  if (taken < size) throw cutShort(wrapper);
}

export async function readExactly(cursor: ByteCursor, size: number, wrapper: string): Promise<Uint8Array> {
  const bytes = await cursor.read(size);
  if (bytes.length < size) throw cutShort(wrapper);
  return bytes;
}

/** A view that a consumer may abandon without closing the chunks, so that the rest can still be skipped. */
export function lend(chunks: AsyncGenerator<Uint8Array>): ByteStream {
  return { [Symbol.asyncIterator]: () => ({ next: () => chunks.next() }) };
}

export async function skipRest(chunks: AsyncGenerator<Uint8Array>): Promise<void> {
  while (!(await chunks.next()).done);
}
