import { gzipSync } from 'node:zlib';
import { zip } from '../support/packing.ts';

/** A whole number from 0 up to `bound`. */
export type Draw = (bound: number) => number;

const pick = <Item>(items: Item[], draw: Draw) => items[draw(items.length)];

const AWKWARD = [
  ...[
    '',
    '0',
    '-1',
    '99',
    '999999999999',
    '1e38',
    '1e308',
    '1e999',
    '-0',
    '.',
    'NaN',
    'Infinity',
    'null',
    '9'.repeat(400),
  ],
  ...[
    '\0',
    '\n',
    '\r',
    ' ',
    ',',
    ';',
    '"',
    '&',
    '>',
    '<',
    '{',
    '[',
    '$',
    '*',
    '\xff\xff\xff\x7f',
    '__proto__',
    'constructor',
  ],
];

const splice = (text: string, at: number, removed: number, added: string) =>
  text.slice(0, at) + added + text.slice(at + removed);

function onLines(text: string, draw: Draw, change: (lines: string[], at: number) => string[]) {
  const lines = text.split('\n');
  return change(lines, draw(lines.length)).join('\n');
}

/** Half the time near the start, where the headers are. */
const place = (text: string, draw: Draw) => draw(draw(2) ? text.length : Math.min(text.length, 400));

function onWord(text: string, draw: Draw, word: RegExp, change: (found: string) => string) {
  const from = place(text, draw);
  return text.slice(0, from) + text.slice(from).replace(word, change);
}

/** Each works on one character for each byte. */
const MUTATIONS: ((text: string, draw: Draw) => string)[] = [
  (text, draw) => text.slice(0, draw(text.length)),
  (text, draw) => splice(text, place(text, draw), 1, String.fromCharCode(draw(256))),
  (text, draw) => splice(text, place(text, draw), 1 + draw(100), ''),
  (text, draw) => splice(text, place(text, draw), draw(5), pick(AWKWARD, draw)),
  (text, draw) =>
    splice(text, place(text, draw) & ~3, 4, pick(['\xff\xff\xff\xff', '\xff\xff\xff\x7f', '\0\0\0\0'], draw)),
  (text, draw) => splice(text, place(text, draw), 0, text.slice(draw(text.length)).slice(0, 300)),
  (text, draw) => onWord(text, draw, /\d/, () => String(draw(10))),
  (text, draw) => onWord(text, draw, /[-\d.]+|\w+/, () => pick(AWKWARD, draw)),
  (text, draw) =>
    onWord(text, draw, /[-\d.]+/, (found) =>
      pick(AWKWARD, draw).padStart(found.length).slice(0, found.length),
    ),
  (text, draw) => onLines(text, draw, (lines, at) => lines.toSpliced(at, 1 + draw(3))),
  (text, draw) => onLines(text, draw, (lines, at) => lines.toSpliced(at, 0, pick(lines, draw))),
  (text, draw) => onLines(text, draw, (lines, at) => lines.with(at, lines[at].slice(0, draw(80)))),
];

function mutateOnce(bytes: Buffer, draw: Draw) {
  return Buffer.from(pick(MUTATIONS, draw)(bytes.toString('latin1'), draw), 'latin1');
}

/** A few faults, and now and then a wrapper with a fault of its own. */
export function mutate(seed: Buffer, draw: Draw) {
  let bytes = seed;
  for (let count = 1 + draw(4); count > 0; count--) bytes = mutateOnce(bytes, draw);
  if (draw(10) > 0) return bytes;
  return mutateOnce(draw(2) ? gzipSync(bytes) : zip({ member: bytes }, { descriptor: 'signed' }), draw);
}
