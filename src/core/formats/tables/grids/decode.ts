const NOT_ASCII = /[^\0-\x7f]/g;
const JUDGED_BYTES = 1 << 20;

/** Windows-1252 bytes 128 to 159, which Node 20 decodes as Latin-1 control characters. */
const WINDOWS_MARKS = '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ';

function tryDecoding(encoding: string, bytes: Uint8Array): string | null {
  try {
    // Streaming forgives a last character that was cut in two.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return null;
  }
}

/** Western words have lone accented letters, while other scripts fill whole words with high bytes. */
function otherScript(bytes: Uint8Array, western: string): string | null {
  const head = western.slice(0, 4096);
  const inWords = head.match(/[^\0-\x7f]{4,}/g)?.join('') ?? '';
  if (inWords.length * 2 <= (head.match(NOT_ASCII)?.length ?? 0)) return null;
  const knownWords: [encoding: string, words: RegExp][] = [
    ['windows-1251', /дата|время|уров|ветер|ветра/i],
    ['shift_jis', /日時|時刻|年月|[水潮]位|風速/],
    ['gbk', /时间|日期|[水潮]位|风速/],
    ['euc-kr', /시간|일시|[수조]위|풍속/],
  ];
  const readings = knownWords.map(([encoding, words]) => ({ text: tryDecoding(encoding, bytes), words }));
  return readings.find(({ text, words }) => text !== null && words.test(text))?.text ?? null;
}

/** Whole words of accented letters are another script, in a code page that was not recognised; U+FFFD marks a stray byte. */
export function looksGarbled(text: string): boolean {
  return /[¡-ÿ]{4}|\ufffd/.test(text.slice(0, JUDGED_BYTES));
}

/** UTF-8 where the bytes allow it, else the encoding that they declare, else a Windows code page. */
export function decodeText(bytes: Uint8Array): string {
  const utf8 = tryDecoding('utf-8', bytes);
  if (utf8 !== null) return utf8;
  const lenient = new TextDecoder().decode(bytes.subarray(0, JUDGED_BYTES));
  const strays = lenient.match(/\ufffd/g)?.length ?? 0;
  // Text in a code page hardly ever makes valid UTF-8 by chance.
  if ((lenient.match(NOT_ASCII)?.length ?? 0) > 2 * strays) return new TextDecoder().decode(bytes);
  const western = new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (mark) => WINDOWS_MARKS[mark.charCodeAt(0) - 0x80]);
  const declared = /^\s*<[^]{0,1000}?(?:encoding|charset)=["']?([\w-]+)/i.exec(western.slice(0, 2000))?.[1];
  const isWestern = declared === undefined || /1252|8859-1$|latin-?1/i.test(declared);
  return (isWestern ? otherScript(bytes, western) : tryDecoding(declared, bytes)) ?? western;
}
