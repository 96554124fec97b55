import { hasSignature, textOf } from '../bytes/ascii.ts';

export type Wrapper = 'gzip' | 'compress' | 'zip' | 'tar';

const ZIP_NAME_START = 30;
const OFFICE_PART = /^(\[Content_Types\]\.xml|_rels\/|docProps\/|xl\/)/;

/** Null for a bare file. A workbook is a zip too, but is read whole. */
export function identifyWrapper(head: Uint8Array): Wrapper | null {
  if (hasSignature(head, '\x1f\x8b')) return 'gzip';
  if (hasSignature(head, '\x1f\x9d')) return 'compress';
  if (hasSignature(head, 'ustar', 257)) return 'tar';
  if (hasSignature(head, 'PK\x05\x06')) return 'zip';
  if (!hasSignature(head, 'PK\x03\x04')) return null;
  const firstName = textOf(head, ZIP_NAME_START, ZIP_NAME_START + 40);
  return OFFICE_PART.test(firstName) || firstName.startsWith('mimetypeapplication/') ? null : 'zip';
}
