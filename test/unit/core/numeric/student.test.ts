import { expect, it } from 'vitest';
import { studentQuantile } from '../../../../src/core/numeric/student.ts';

// From scipy.stats.t.ppf.
it.each([
  [0.95, 1, 6.313752],
  [0.95, 2, 2.919986],
  [0.95, 3, 2.353363],
  [0.95, 4, 2.131847],
  [0.95, 5, 2.015048],
  [0.95, 10, 1.812461],
  [0.95, 29, 1.699127],
  [0.975, 7, 2.364624],
])('t(%f, %i) is %f', (probability, freedom, expected) => {
  expect(studentQuantile(probability, freedom)).toBeCloseTo(expected, 5);
});
