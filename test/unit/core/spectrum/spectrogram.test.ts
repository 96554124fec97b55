import { describe, expect, it } from 'vitest';
import { spectrogram } from '../../../../src/core/spectrum/spectrogram.ts';

const WAVELENGTH_M = 0.2;
const OPTIONS = { windowS: 600, axis: 'height' as const, heightM: [1, 9] as [number, number] };
const steady = (timeS: number) => 0.05 + 1e-4 * timeS;

/** Amplitude 3, over 2400 s. */
function arcOf(xAt: (timeS: number) => number, heightAtM: (timeS: number) => number, stepS = 5) {
  const timeS = Float64Array.from({ length: 2400 / stepS + 1 }, (_, i) => i * stepS);
  const y = timeS.map((time) => 3 * Math.cos((4 * Math.PI * heightAtM(time) * xAt(time)) / WAVELENGTH_M));
  return { timeS, x: timeS.map(xAt), y, wavelengthM: WAVELENGTH_M };
}

/** The columns whose window lies wholly inside the arc. */
const inner = (values: Float64Array) => [...values.slice(13, -13)];

describe('the spectrogram', () => {
  it.each(['height', 'frequency'] as const)('finds 5 m as 5 mHz, on a %s axis', (axis) => {
    // ν = 2 h (dx/dt) / λ = 2 × 5 × 0.0001 / 0.2
    const result = spectrogram(
      arcOf(steady, () => 5),
      { ...OPTIONS, axis },
    );
    for (const frequencyHz of inner(result.ridgeHz)) expect(frequencyHz * 1000).toBeCloseTo(5, 1);
    for (const heightM of inner(result.ridgeHeightM)) expect(heightM).toBeCloseTo(5, 1);
    const column = result.amplitude[48];
    const highest = Math.max(...column);
    expect(highest).toBeCloseTo(3, 1);
    expect(result.axis[column.indexOf(highest)] * (axis === 'height' ? 1 : 1000)).toBeCloseTo(5, 1);
  });

  it.each([
    [600, 1.326],
    [1200, 0.663],
  ])('with a window of %d s, falls to e^−½ at %d m from the peak', (windowS, sigmaM) => {
    // σν = 1 / (2π σt) with σt a fifth of the window, and 1 mHz is 1 m. Cutting the tails widens it a little.
    const { axis, amplitude } = spectrogram(
      arcOf(steady, () => 5),
      { ...OPTIONS, windowS },
    );
    const row = axis.findIndex((heightM) => heightM >= 5 + sigmaM);
    expect(Math.abs(amplitude[48][row] / 3 - Math.exp(-0.5))).toBeLessThan(0.04);
  });

  it('holds the height of a setting satellite while its frequency doubles', () => {
    const xAt = (timeS: number) => 0.45 - 1e-4 * timeS - 3e-8 * timeS ** 2;
    const { ridgeHz, ridgeHeightM } = spectrogram(
      arcOf(xAt, () => 6),
      OPTIONS,
    );
    expect(ridgeHz[89] / ridgeHz[6]).toBeGreaterThan(2);
    expect([ridgeHz[0], ridgeHz[95]]).toEqual([NaN, NaN]);
    for (const heightM of inner(ridgeHeightM)) expect(heightM).toBeCloseTo(6, 1);
  });

  it('follows a step from one surface to another', () => {
    const { ridgeHeightM } = spectrogram(
      arcOf(steady, (timeS) => (timeS < 1200 ? 4 : 7)),
      OPTIONS,
    );
    expect(ridgeHeightM[24]).toBeCloseTo(4, 1);
    expect(ridgeHeightM[72]).toBeCloseTo(7, 1);
  });

  it('leaves a gap empty and reads either side of it', () => {
    const arc = arcOf(steady, () => 5);
    const kept = (_: number, i: number) => Math.abs(arc.timeS[i] - 1200) > 350;
    const gapped = { ...arc, timeS: arc.timeS.filter(kept), x: arc.x.filter(kept), y: arc.y.filter(kept) };
    const { amplitude, ridgeHeightM } = spectrogram(gapped, OPTIONS);
    expect(amplitude[48].every(Number.isNaN)).toBe(true);
    expect(ridgeHeightM[48]).toBeNaN();
    expect(ridgeHeightM[16]).toBeCloseTo(5, 1);
  });

  it('shows nothing above the highest resolvable height', () => {
    // λ / (4 Δx) = 0.2 / (4 × 0.003) = 16.7 m
    const { axis, amplitude, ridgeHeightM } = spectrogram(
      arcOf(steady, () => 5, 30),
      { ...OPTIONS, heightM: [1, 40] },
    );
    expect(Math.abs(axis[amplitude[48].findIndex(Number.isNaN)] - 16.7)).toBeLessThan(0.5);
    expect(ridgeHeightM[48]).toBeCloseTo(5, 1);
  });

  it('gives no ridge where the peak lies outside the heights sought', () => {
    const { ridgeHeightM } = spectrogram(
      arcOf(steady, () => 10),
      OPTIONS,
    );
    expect(inner(ridgeHeightM).every(Number.isNaN)).toBe(true);
  });
});
