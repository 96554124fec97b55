import type { ByteStream } from '../reader.ts';
import { hasSignature } from './ascii.ts';
import type { ByteCursor } from './cursor.ts';

const UTF8_MARK = '\xef\xbb\xbf';
const SNIFFED_BYTES = 32;

/** By its byte-order mark, or by ASCII text with a zero beside each character. */
function utf16Order(head: Uint8Array): string | null {
  if (hasSignature(head, '\xff\xfe')) return 'utf-16le';
  if (hasSignature(head, '\xfe\xff')) return 'utf-16be';
  const zerosAt = (side: number): boolean =>
    head.length === SNIFFED_BYTES && head.every((byte, at) => (byte === 0) === (at % 2 === side));
  return zerosAt(1) ? 'utf-16le' : zerosAt(0) ? 'utf-16be' : null;
}

/** The cursor's bytes without a byte-order mark, and as UTF-8 if they were UTF-16. */
export async function* withoutEncodingMarks(cursor: ByteCursor): ByteStream {
  const head = await cursor.peek(SNIFFED_BYTES);
  const order = utf16Order(head);
  if (order) {
    const [decoder, encoder] = [new TextDecoder(order), new TextEncoder()];
    for await (const chunk of cursor.take()) yield encoder.encode(decoder.decode(chunk, { stream: true }));
    return;
  }
  if (hasSignature(head, UTF8_MARK)) await cursor.read(UTF8_MARK.length);
  yield* cursor.take();
}
