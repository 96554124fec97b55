import { expect, it } from 'vitest';
import { followSelection } from '../../../../src/app/store/sameArc.ts';
import { arcAt } from '../../../support/waterRecords.ts';

const before = [arcAt(1000, 5, { id: 'whole' })];

it('passes the selection to the piece that holds most of the old arc', () => {
  const after = [
    arcAt(1000, 5, { id: 'other signal', signal: 'G2' }),
    arcAt(500, 5, { id: 'short', startUtcS: 400, endUtcS: 800 }),
    arcAt(1200, 5, { id: 'long', startUtcS: 800, endUtcS: 1600 }),
  ];
  expect(followSelection('whole', before, after)).toBe('long');
});

it('keeps the selection of an arc that has gone, so that undo brings it back', () => {
  expect(followSelection('whole', before, [arcAt(9000, 5)])).toBe('whole');
  expect(followSelection(null, before, before)).toBeNull();
});
