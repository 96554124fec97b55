export const TAB = 9;
export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
/** Ctrl-Z, with which DOS programs end a text file. */
export const END_OF_TEXT = 26;
export const SPACE = 32;
export const AMPERSAND = 38;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;
export const ZERO = 48;
export const GREATER_THAN = 62;

const SHORT_TEXT_BYTES = 16;
const decoder = new TextDecoder();

/** UTF-8 or ASCII as a string. For headers and names: it is too slow for samples. */
export function textOf(bytes: Uint8Array, start: number = 0, end: number = bytes.length): string {
  return decoder.decode(bytes.subarray(start, Math.max(start, end)));
}

/** One character for each byte, so that columns stay in place whatever the encoding. */
export function columnsOf(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > SHORT_TEXT_BYTES) {
    const text = textOf(bytes, start, end);
    if (text.length === end - start && !text.includes('\ufffd')) return text;
  }
  let text = '';
  for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]);
  return text;
}

/** Control characters count as blank. */
export function isBlank(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] > SPACE) return false;
  return true;
}

/** Each character of `signature` stands for one byte. */
export function hasSignature(bytes: Uint8Array, signature: string, start: number = 0): boolean {
  for (let index = 0; index < signature.length; index++) {
    if (bytes[start + index] !== signature.charCodeAt(index)) return false;
  }
  return true;
}
