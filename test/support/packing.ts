/** Wrappers for tests, with the variations that no one library writes. */
import { crc32, deflateRawSync } from 'node:zlib';

type Files = Record<string, string | Uint8Array>;

function little(...fields: [value: number, bytes: number][]) {
  const byteOf = (value: number, at: number) => Math.floor(value / 256 ** at) % 256;
  return Buffer.from(
    fields.flatMap(([value, bytes]) => Array.from({ length: bytes }, (_, at) => byteOf(value, at))),
  );
}

export interface ZipStyle {
  method?: number;
  descriptor?: 'signed' | 'unsigned';
  zip64?: boolean;
  encrypted?: boolean;
}

/** The directory is only a signature: the reader goes by the members' own headers. */
export function zip(files: Files, { method = 8, descriptor, zip64, encrypted }: ZipStyle = {}) {
  const members = Object.entries(files).flatMap(([path, content]) => {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = method === 8 ? deflateRawSync(bytes) : bytes;
    const known = (value: number) => (descriptor ? 0 : value);
    const short = (size: number) => (zip64 ? 0xffffffff : known(size));
    const extra = zip64
      ? little([1, 2], [16, 2], [known(bytes.length), 8], [known(packed.length), 8])
      : little();
    const width = zip64 ? 8 : 4;
    return [
      little([0x04034b50, 4], [20, 2], [(descriptor ? 8 : 0) + (encrypted ? 1 : 0), 2], [method, 2], [0, 4]),
      little([known(crc32(bytes)), 4], [short(packed.length), 4], [short(bytes.length), 4]),
      little([name.length, 2], [extra.length, 2]),
      name,
      extra,
      packed,
      descriptor === 'signed' ? little([0x08074b50, 4]) : little(),
      descriptor ? little([crc32(bytes), 4], [packed.length, width], [bytes.length, width]) : little(),
    ];
  });
  return Buffer.concat([...members, little([0x02014b50, 4], [0, 42])]);
}

export function tar(files: Files) {
  const entry = (path: string, bytes: Buffer, type: string) => {
    const block = Buffer.alloc(512);
    block.write(path, 0, 100);
    block.write(bytes.length.toString(8).padStart(11, '0'), 124);
    block.write(`        ${type}`, 148);
    block.write('ustar', 257);
    block.write(
      `${block
        .reduce((sum, byte) => sum + byte, 0)
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    );
    return [block, bytes, Buffer.alloc(-bytes.length & 511)];
  };
  const entries = Object.entries(files).flatMap(([path, content]) => [
    ...(path.length > 100 ? entry('././@LongLink', Buffer.from(`${path}\0`), 'L') : []),
    ...entry(path, Buffer.from(content), path.endsWith('/') ? '5' : '0'),
  ]);
  return Buffer.concat([...entries, Buffer.alloc(1024)]);
}

/** Unix compress with codes of up to 12 bits, cleared whenever the table fills. */
export function compress(content: string) {
  const bits: number[] = [];
  let [table, width, widthStart, prefix] = [new Map<string, number>(), 9, 0, ''];
  const put = (code: number) => bits.push(...Array.from({ length: width }, (_, at) => (code >> at) & 1));
  const setWidth = (next: number) => {
    while ((bits.length - widthStart) % (8 * width) !== 0) bits.push(0);
    [width, widthStart] = [next, bits.length];
  };
  for (const character of content) {
    if (prefix === '' || table.has(prefix + character)) {
      prefix += character;
      continue;
    }
    put(table.get(prefix) ?? prefix.charCodeAt(0));
    const code = 257 + table.size;
    table.set(prefix + character, code);
    prefix = character;
    if (code === 4095) {
      put(256);
      table = new Map();
      setWidth(9);
    } else if (code === 1 << width) setWidth(width + 1);
  }
  put(table.get(prefix) ?? prefix.charCodeAt(0));
  const bytes = Buffer.alloc(Math.ceil(bits.length / 8));
  bits.forEach((bit, at) => (bytes[at >> 3] |= bit << (at & 7)));
  return Buffer.concat([Buffer.of(0x1f, 0x9d, 0x80 | 12), bytes]);
}
