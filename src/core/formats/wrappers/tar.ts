import { textOf } from '../bytes/ascii.ts';
import type { ByteCursor } from '../bytes/cursor.ts';
import { Damage } from '../bytes/damage.ts';
import { lend, readExactly, skipRest, takeExactly, type ArchiveMember } from './archive.ts';

const BLOCK_BYTES = 512;
const LONGEST_EXTENSION_BYTES = 1 << 16;
const FILE_TYPES = ['', '0', '7'];
const [GNU_LONG_NAME, PAX_ATTRIBUTES] = ['L', 'x'];

/** The regular files of a POSIX or GNU tar archive. */
export async function* tarMembers(cursor: ByteCursor): AsyncGenerator<ArchiveMember> {
  let longPath: string | undefined;
  for (;;) {
    const block = await readExactly(cursor, BLOCK_BYTES, 'tar');
    // Reading on to the end lets a wrapper around the archive test its checksum.
    if (block.every((byte) => byte === 0)) return await skipRest(cursor.take());
    const { path, type, size } = parseHeader(block);
    if ((type === GNU_LONG_NAME || type === PAX_ATTRIBUTES) && size < LONGEST_EXTENSION_BYTES) {
      const text = textOf(await readExactly(cursor, size, 'tar'));
      longPath = type === GNU_LONG_NAME ? text.split('\0')[0] : /^\d+ path=(.*)$/m.exec(text)?.[1];
    } else {
      const data = takeExactly(cursor, size, 'tar');
      if (FILE_TYPES.includes(type))
        yield { path: (longPath ?? path).replace(/^\.\//, ''), open: () => lend(data) };
      await skipRest(data);
      longPath = undefined;
    }
    await cursor.read(-size & (BLOCK_BYTES - 1));
  }
}

function parseHeader(block: Uint8Array): { path: string; type: string; size: number } {
  const field = (start: number, length: number): string =>
    textOf(block, start, start + length).split('\0')[0];
  const size = parseInt(field(124, 12), 8);
  // The checksum counts its own field as blanks.
  const sum = block.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  if (!(size >= 0) || sum !== parseInt(field(148, 8), 8)) {
    throw new Damage('The tar data are corrupt between two files');
  }
  const folder = field(257, 6) === 'ustar' ? field(345, 155) : '';
  return { path: (folder && `${folder}/`) + field(0, 100), type: field(156, 1), size };
}
