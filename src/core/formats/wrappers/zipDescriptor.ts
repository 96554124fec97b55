import type { ByteCursor } from '../bytes/cursor.ts';
import { cutShort } from '../bytes/damage.ts';

/** The checksum and size of a member once unpacked. */
export interface ZipCheck {
  crc: number;
  size: number;
}

const DESCRIPTOR = 0x08074b50;
const NEXT_HEADERS = [0x04034b50, 0x02014b50];
const WINDOW_BYTES = 1 << 17;
/** The longest descriptor, and the signature that follows it. */
const LOOK_AHEAD_BYTES = 28;

/**
 * The packed bytes of a member whose sizes follow it, as streaming writers leave them; fills in `check`.
 * The end is where a descriptor states the number of bytes passed so far, and another header follows.
 */
export async function* takeUntilDescriptor(cursor: ByteCursor, check: ZipCheck): AsyncGenerator<Uint8Array> {
  for (let passed = 0; ;) {
    const window = await cursor.peek(WINDOW_BYTES);
    const atEnd = window.length < WINDOW_BYTES;
    const searched = atEnd ? window.length : window.length - LOOK_AHEAD_BYTES;
    const found = findDescriptor(window, searched, passed);
    yield* cursor.take(found?.start ?? searched);
    if (found) {
      Object.assign(check, found.check);
      await cursor.read(found.end - found.start);
      return;
    }
    if (atEnd) throw cutShort('zip');
    passed += searched;
  }
}

interface Descriptor {
  start: number;
  end: number;
  check: ZipCheck;
}

function findDescriptor(window: Uint8Array, searched: number, passed: number): Descriptor | null {
  const words = new DataView(window.buffer, window.byteOffset, window.length);
  for (let start = 0; start < searched && start + 16 <= window.length; start++) {
    // The signature is optional.
    const crcAt = words.getInt32(start, true) === DESCRIPTOR ? start + 4 : start;
    if (words.getInt32(crcAt + 4, true) !== ((passed + start) | 0)) continue;
    // Sizes take eight bytes in zip64, and four otherwise.
    for (const sizeBytes of [4, 8]) {
      const end = crcAt + 4 + 2 * sizeBytes;
      if (end + 4 > window.length || !NEXT_HEADERS.includes(words.getUint32(end, true))) continue;
      const check = { crc: words.getUint32(crcAt, true), size: words.getUint32(end - sizeBytes, true) };
      return { start, end, check };
    }
  }
  return null;
}
