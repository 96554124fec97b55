import { describe, expect, it } from 'vitest';
import { arcComparer, filterArcs, NO_FILTER, stepFrom } from '../../../../../src/app/views/arcs/listing.ts';
import { arcAt } from '../../../../support/waterRecords.ts';

const arcs = [
  arcAt(1000, 5, { id: 'a', satellite: 'G04', rising: true, reason: null }),
  arcAt(2000, NaN, { id: 'b', satellite: 'G04', rising: false, accepted: false, reason: 'no_peak' }),
  arcAt(3000, 3, { id: 'c', satellite: 'R11', rising: false, reason: null }),
  arcAt(4000, 5, { id: 'd', satellite: 'E02', rising: true, accepted: false, reason: 'p_ratio' }),
];
const ids = (rows: typeof arcs) => rows.map(({ id }) => id).join('');

describe('the listing of arcs', () => {
  it.each([
    [{}, 'abcd'],
    [{ verdict: 'rejected' }, 'bd'],
    [{ verdict: 'p_ratio' }, 'd'],
    [{ verdict: 'accepted', signal: 'G1' }, 'a'],
    [{ search: ' g04  Setting' }, 'b'],
    [{ search: 'glonass' }, 'c'],
  ] as const)('filters by %j', (filter, expected) => {
    expect(ids(filterArcs(arcs, { ...NO_FILTER, ...filter }))).toBe(expected);
  });

  it('sorts with missing values last and ties in time order, either way', () => {
    expect(ids(arcs.toSorted(arcComparer({ column: 'height', descending: false })))).toBe('cadb');
    expect(ids(arcs.toSorted(arcComparer({ column: 'height', descending: true })))).toBe('adcb');
  });

  it('steps to the ends and no further, and from an arc that the filter hides', () => {
    const order = { column: 'time', descending: false } as const;
    expect([1, -1, 9, -9].map((steps) => stepFrom(arcs, order, arcs[1], steps)?.id)).toEqual([...'cada']);
    const shown = [arcs[0], arcs[2], arcs[3]];
    expect([1, -1].map((steps) => stepFrom(shown, order, arcs[1], steps)?.id)).toEqual([...'ca']);
    expect(stepFrom([], order, arcs[1], 1)).toBeUndefined();
  });
});
