import { expect, it } from 'vitest';
import { timeSlots } from '../../../../../src/app/views/arcs/timeSlots.ts';

it('shares a slot between simultaneous arcs and leaves an outage blank', () => {
  expect(timeSlots([0, 1000, 1000, 2000, 20000])).toEqual({
    edgesS: [-1800, 500, 1000, 1500, 3800, 18200, 21800],
    indices: [0, 1, 2, 3, null, 4],
  });
});

it('gives one arc a slot, and no arcs none', () => {
  expect(timeSlots([5000])).toEqual({ edgesS: [3200, 6800], indices: [0] });
  expect(timeSlots([])).toEqual({ edgesS: [], indices: [] });
});
