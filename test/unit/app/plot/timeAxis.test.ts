import { expect, it } from 'vitest';
import { plotTimes } from '../../../../src/app/plot/timeAxis.ts';

it('writes times as ISO text in UTC, across midnight and out of order', () => {
  expect(plotTimes([1420156799.25, 1420156799.9996, NaN, 1420070400 + 3723.004])).toEqual([
    '2015-01-01T23:59:59.250',
    '2015-01-02T00:00:00.000',
    null,
    '2015-01-01T01:02:03.004',
  ]);
});
