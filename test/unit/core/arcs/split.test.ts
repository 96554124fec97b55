import { expect, it } from 'vitest';
import { timeSpanGpsS } from '../../../../src/core/arcs/cut.ts';
import { arcPiece, partCount, walkParts } from '../../../../src/core/arcs/split.ts';
import { arcOf, listOf } from '../../../support/arcs.ts';

/** Parts are A, B and C. Gives what was tried, in order, and the pieces kept; a failure is in lower case. */
function walk(parts: number, passes: (name: string) => boolean | null) {
  const tried: string[] = [];
  const pieces = walkParts(parts, (from, to) => {
    const name = 'ABC'.slice(from, to);
    const accepted = passes(name);
    tried.push(accepted ? name : name.toLowerCase());
    return accepted === null ? null : { accepted, label: tried.at(-1) };
  });
  return [tried.join(' '), pieces.map(({ label }) => label).join(' ')];
}

// Each of n attempts passes or fails, so these are all 2ⁿ ways.
it.each([
  ['A', 'A'],
  ['a', 'a'],
  ['A B', 'A B'],
  ['A b', 'A b'],
  ['a AB', 'AB'],
  ['a ab', 'ab'],
  ['A B C', 'A B C'],
  ['A B c', 'A B c'],
  ['A b BC', 'A BC'],
  ['A b bc', 'A bc'],
  ['a AB C', 'AB C'],
  ['a AB c', 'AB c'],
  ['a ab ABC', 'ABC'],
  ['a ab abc', 'abc'],
])('tries %s and keeps %s', (tried, kept) => {
  const attempts = tried.split(' ');
  expect(walk(attempts.length, (name) => attempts.includes(name))).toEqual([tried, kept]);
});

it('joins a part with too few samples to the next', () => {
  expect(walk(3, (name) => (name === 'B' ? null : true))).toEqual(['A b BC', 'A BC']);
});

it.each([
  [899, 900, 3, 1],
  [1799, 900, 3, 1],
  [1800, 900, 3, 2],
  [2700, 900, 3, 3],
  [9000, 900, 3, 3],
  [9000, 900, 1, 1],
  [100, 0, 3, 3],
])(
  'cuts %i s, with pieces of at least %i s and at most %i parts, into %i',
  (durationS, leastS, most, parts) => {
    expect(partCount(durationS, leastS, most)).toBe(parts);
  },
);

it('cuts by time and not by count, so that a piece just long enough stays so', () => {
  const elapsedS = [...listOf(90, (i) => 10 * i), ...listOf(31, (i) => 900 + 60 * i)];
  const arc = arcOf({ elapsedS, elevationDeg: elapsedS.map((timeS) => 5 + timeS / 200) });
  const spanS = (from: number, to: number) =>
    timeSpanGpsS(arcPiece(arc, from, to, 3)).map((timeGpsS) => timeGpsS - arc.pass.startGpsS);
  expect([spanS(0, 1), spanS(1, 2), spanS(1, 3)]).toEqual([
    [0, 900],
    [900, 1800],
    [900, 2700],
  ]);
});
