import { expect, it } from 'vitest';
import { tideM, type Constituent } from '../../../../src/core/simulate/tide.ts';

const utc = (iso: string) => Date.parse(iso) / 1000;
const waveOf =
  (name: Constituent['name'], phaseDeg = 0) =>
  (timeUtcS: number) =>
    tideM([{ name, amplitudeM: 1, phaseDeg }], timeUtcS);

it('has S2 high at Greenwich noon, and two hours later with a lag of 60°', () => {
  expect(waveOf('S2')(utc('2024-05-05T12:00Z'))).toBeCloseTo(1, 9);
  expect(waveOf('S2', 60)(utc('2024-05-05T14:00Z'))).toBeCloseTo(1, 9);
});

it.each<[Constituent['name'], number]>([
  ['Q1', 26.868357],
  ['O1', 25.819342],
  ['P1', 24.06589],
  ['K1', 23.93447],
  ['N2', 12.658348],
  ['M2', 12.420601],
  ['K2', 11.967235],
  ['M4', 6.210301],
  ['MS4', 6.103339],
  ['M6', 4.1402],
])('repeats %s every %d hours', (name, periodH) => {
  for (const phaseDeg of [0, 90]) {
    const [wave, startUtcS] = [waveOf(name, phaseDeg), utc('2024-05-05T00:00Z')];
    expect(wave(startUtcS + 5 * 3600 * periodH)).toBeCloseTo(wave(startUtcS), 2);
  }
});

it('weakens M2 and strengthens O1 at the major lunar standstill of 2006', () => {
  const factor = (name: Constituent['name']) =>
    Math.hypot(...[0, 90].map((deg) => waveOf(name, deg)(utc('2006-06-19'))));
  expect(factor('M2')).toBeCloseTo(0.963, 2);
  expect(factor('O1')).toBeCloseTo(1.183, 2);
});
