import { hasSignature, textOf } from '../bytes/ascii.ts';
import type { ByteCursor } from '../bytes/cursor.ts';
import { cutShort, Damage } from '../bytes/damage.ts';
import { joinBytes } from '../bytes/readAll.ts';
import { Refusal, type ByteStream } from '../reader.ts';
import { lend, readExactly, skipRest, takeExactly, type ArchiveMember } from './archive.ts';
import { unpackGzip, type Gunzip } from './gzip.ts';
import { takeUntilDescriptor, type ZipCheck } from './zipDescriptor.ts';

const MEMBER_SIGNATURE = 'PK\x03\x04';
const DIRECTORY_SIGNATURES = ['PK\x01\x02', 'PK\x05\x06', 'PK\x06\x06'];
const HEADER_BYTES = 30;
const [ENCRYPTED_FLAG, DESCRIPTOR_FLAG] = [1, 8];
const [STORED, DEFLATED] = [0, 8];
const ZIP64_FIELD = 1;
const ZIP64_MARK = 0xffffffff;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255);
const LARGEST_STORED_BLOCK = 0xffff;

interface MemberHeader {
  path: string;
  flags: number;
  method: number;
  packedBytes: number;
  check: ZipCheck;
}

/** The members in file order, read from their own headers, so that a cut archive still gives its start. */
export async function* zipMembers(cursor: ByteCursor, gunzip: Gunzip): AsyncGenerator<ArchiveMember> {
  for (let header = await readHeader(cursor); header; header = await readHeader(cursor)) {
    const member = header;
    const packed =
      member.flags & DESCRIPTOR_FLAG
        ? takeUntilDescriptor(cursor, member.check)
        : takeExactly(cursor, member.packedBytes, 'zip');
    yield { path: member.path, open: () => unpackMember(member, lend(packed), gunzip) };
    await skipRest(packed);
  }
}

/** Null at the directory that ends the archive. */
async function readHeader(cursor: ByteCursor): Promise<MemberHeader | null> {
  const bytes = await cursor.read(HEADER_BYTES);
  if (DIRECTORY_SIGNATURES.some((signature) => hasSignature(bytes, signature))) return null;
  if (bytes.length < HEADER_BYTES) throw cutShort('zip');
  if (!hasSignature(bytes, MEMBER_SIGNATURE)) throw new Damage('The zip data are corrupt between two files');
  const fields = new DataView(bytes.buffer);
  const path = textOf(await readExactly(cursor, fields.getUint16(26, true), 'zip')).replaceAll('\\', '/');
  const extra = await readExactly(cursor, fields.getUint16(28, true), 'zip');
  const [size, packedBytes] = widenSizes([fields.getUint32(22, true), fields.getUint32(18, true)], extra);
  const check = { crc: fields.getUint32(14, true), size };
  return { path, flags: fields.getUint16(6, true), method: fields.getUint16(8, true), packedBytes, check };
}

/** Zip64 marks a size as too large, and gives it in an extra field: unpacked first, then packed. */
function widenSizes(sizes: number[], extra: Uint8Array): number[] {
  const fields = new DataView(extra.buffer);
  for (let at = 0; at + 4 <= extra.length; at += 4 + fields.getUint16(at + 2, true)) {
    if (fields.getUint16(at, true) !== ZIP64_FIELD || at + 20 > extra.length) continue;
    return sizes.map((size, index) =>
      size === ZIP64_MARK ? Number(fields.getBigUint64(at + 4 + 8 * index, true)) : size,
    );
  }
  return sizes;
}

function unpackMember(
  { flags, method, check }: MemberHeader,
  packed: ByteStream,
  gunzip: Gunzip,
): ByteStream {
  const remedy = 'Unpack the archive first, and give the files that it holds.';
  if (flags & ENCRYPTED_FLAG) throw new Refusal('The file is protected by a password.', remedy);
  if (method !== STORED && method !== DEFLATED) {
    throw new Refusal(`The file is packed by zip method ${method}, and only deflate is read.`, remedy);
  }
  return unpackGzip(asGzip(method === STORED ? asDeflate(packed) : packed, check), gunzip, 'zip');
}

/** Zip and gzip share their compression and checksum, so one fast decoder can unpack and check both. */
async function* asGzip(deflated: ByteStream, check: ZipCheck): ByteStream {
  yield GZIP_HEADER;
  yield* deflated;
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, check.crc, true);
  trailer.setUint32(4, check.size % 2 ** 32, true);
  yield new Uint8Array(trailer.buffer);
}

/** Deflate's blocks of type 0: whether it is the last, the length, the length's complement, the bytes. */
async function* asDeflate(stored: ByteStream): ByteStream {
  const blockHeader = (last: number, size: number): Uint8Array =>
    Uint8Array.of(last, size, size >> 8, ~size, ~size >> 8);
  for await (const chunk of stored) {
    for (let at = 0; at < chunk.length; at += LARGEST_STORED_BLOCK) {
      const block = chunk.subarray(at, at + LARGEST_STORED_BLOCK);
      yield joinBytes([blockHeader(0, block.length), block]);
    }
  }
  yield blockHeader(1, 0);
}
