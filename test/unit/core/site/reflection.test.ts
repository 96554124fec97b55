import { describe, expect, it } from 'vitest';
import { reflection, reflectionEnvelope } from '../../../../src/core/site/reflection.ts';

const FRESH = { real: 80, imaginary: 0 };
const SALT = { real: 70, imaginary: 60 };

describe('reflection', () => {
  // Worked with Python's complex numbers.
  it.each([
    [FRESH, 5, [0.98058, 0.120809, 0.488066, 0.550694, 0.429885]],
    [FRESH, 30, [0.893642, 0.635917, 0.601493, 0.128863, 0.76478]],
    [SALT, 5, [0.983071, 0.197299, 0.502678, 0.542931, 0.455964]],
    [SALT, 30, [0.906714, 0.675165, 0.638988, 0.123753, 0.78973]],
  ])('off %o at %d°', (permittivity, elevationDeg, expected) => {
    const { perpendicular, parallel, power, rightHand, leftHand } = reflection(elevationDeg, permittivity);
    expect([perpendicular, parallel, power, rightHand, leftHand]).toEqual(
      expected.map((value) => expect.closeTo(value, 5)),
    );
  });

  it("keeps its hand at the horizon, loses the parallel part at Brewster's angle, and turns overhead", () => {
    expect(reflection(0, SALT).rightHand).toBeCloseTo(1, 12);
    expect(reflection((Math.atan(1 / Math.sqrt(80)) * 180) / Math.PI, FRESH).parallel).toBeCloseTo(0, 12);
    expect(reflection(90, { real: 81, imaginary: 0 }).leftHand).toBeCloseTo(0.8, 12);
    expect(reflection(90, SALT).rightHand).toBeCloseTo(0, 12);
  });

  it('is nil off air, even at the horizon', () => {
    expect(reflection(0, { real: 1, imaginary: 0 }).power).toBe(0);
  });
});

describe('the envelope', () => {
  it.each([
    [[], 1],
    [
      [
        [-10, -40],
        [0, 0],
        [10, 3],
      ],
      0.1,
    ],
    [
      [
        [0, -20],
        [90, 0],
      ],
      0.1,
    ],
    [
      [
        [-90, 0],
        [-30, -40],
      ],
      0.01,
    ],
  ])('takes the gain below the horizon from %j', (table, gain) => {
    expect(reflectionEnvelope(5, SALT, table)).toBeCloseTo(0.542931 * gain, 6);
  });
});
