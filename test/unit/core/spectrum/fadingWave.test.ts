import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fadingEnvelopeAt, fadingWaveAt, fitFadingWave } from '../../../../src/core/spectrum/fadingWave.ts';

const WAVELENGTH_M = 0.19;
const HEIGHT_M = 4.75;

const spaced = (from: number, to: number, count: number) =>
  Float64Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
const wave = (x: Float64Array, a: number, b: number, c: number, d: number) =>
  x.map((value) => (a - b * Math.max(0, value) ** c) * Math.sin(2 * Math.PI * 50 * value + d));

describe('the fading wave', () => {
  it('gives values worked by hand', () => {
    const model = { a: 3, b: 4, c: 0.5, d: Math.PI / 6, f: 8, misfit: 0 };
    expect(fadingEnvelopeAt(model, 0.25)).toBeCloseTo(1, 12);
    expect(fadingWaveAt(model, 0.25)).toBeCloseTo(0.5, 12);
    expect(fadingEnvelopeAt(model, -0.01)).toBe(3);
  });

  it.each([
    { a: 3, b: 5, c: 0.5, d: 1, x: spaced(0.005, 0.26, 900) },
    { a: 20, b: 90, c: 2, d: -2.5, x: spaced(0.42, 0.09, 150) },
    { a: 2, b: -8, c: 1, d: 3, x: spaced(-0.01, 0.25, 300) },
  ])('recovers a = $a, b = $b, c = $c, d = $d', ({ a, b, c, d, x }) => {
    const fit = fitFadingWave(x, wave(x, a, b, c, d), HEIGHT_M, WAVELENGTH_M);
    expect(fit.f).toBeCloseTo(50, 10);
    expect(fit.d).toBeCloseTo(d, 2);
    expect(Math.abs(fit.c / c - 1)).toBeLessThan(0.12);
    expect(Math.abs(fit.a / a - 1)).toBeLessThan(0.06);
    expect(fit.misfit).toBeLessThan(0.005 * a);
  });

  it('leaves a second wave of amplitude 0.6 as a misfit of 0.6 / √2', () => {
    const x = spaced(0.05, 0.3, 1000);
    const y = wave(x, 3, 5, 0.7, 0.4).map((value, i) => value + 0.6 * Math.sin(2 * Math.PI * 300 * x[i]));
    expect(fitFadingWave(x, y, HEIGHT_M, WAVELENGTH_M).misfit).toBeCloseTo(0.6 / Math.SQRT2, 2);
  });

  it.each([
    ['no signal', spaced(0.1, 0.2, 8), new Float64Array(8)],
    ['one elevation', spaced(0.1, 0.1, 8), spaced(-1, 1, 8)],
    ['the horizon alone', spaced(0, 0, 8), spaced(0, 1, 8)],
    ['samples below the horizon', spaced(-0.03, -0.01, 8), spaced(-1, 1, 8)],
  ])('stays finite with %s', (_, x, y) => {
    expect(Object.values(fitFadingWave(x, y, HEIGHT_M, WAVELENGTH_M)).every(Number.isFinite)).toBe(true);
  });

  it('reports the RMS that its own parameters leave, on any input', () => {
    const sample = fc.tuple(fc.integer({ min: -500, max: 9000 }), fc.integer({ min: -1000, max: 1000 }));
    const property = fc.property(
      fc.array(sample, { minLength: 8, maxLength: 60 }),
      fc.double({ min: 0.3, max: 60, noNaN: true }),
      (samples, heightM) => {
        const x = Float64Array.from(samples, ([value]) => value / 1e4);
        const y = Float64Array.from(samples, ([, value]) => value / 100);
        const fit = fitFadingWave(x, y, heightM, WAVELENGTH_M);
        const squares = y.reduce((sum, value, i) => sum + (value - fadingWaveAt(fit, x[i])) ** 2, 0);
        expect(fit.misfit).toBeCloseTo(Math.sqrt(squares / y.length), 4);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 300 });
  });
});
