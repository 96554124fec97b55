import { afterEach, expect, test, vi } from 'vitest';
import { Spill } from '../../../src/cli/input/spill.ts';
import { simulateStation } from '../../../src/core/index.ts';
import { analyseWith } from '../../support/analysis.ts';

const { loaded, truth } = simulateStation({ days: 2, intervalS: 30, signals: ['G1', 'G2'] });
const files = loaded();
const observations = files.filter(({ content }) => content?.kind === 'observations');

afterEach(() => vi.unstubAllEnvs());

test('samples on disk give the result of samples in memory', async () => {
  const spill = new Spill(0);
  const spilled = files.map((file) => spill.keep(file));
  const [track] = spilled[files.indexOf(observations[0])].content.tracks;
  expect(track.offsetMs).not.toBe(track.offsetMs);
  expect(await analyseWith(spilled, { mask: truth.mask })).toEqual(
    await analyseWith(files, { mask: truth.mask }),
  );
});

test('angles come back too', () => {
  const [first] = observations[0].content.tracks;
  const ramp = (step: number) => Float32Array.from(first.offsetMs, (_, i) => step * i);
  const angles = { azimuthDeg: ramp(0.1), elevationDeg: ramp(0.01) };
  const file = {
    ...observations[0],
    content: { ...observations[0].content, tracks: [first, { ...first, angles }] },
  };
  expect(new Spill(0).keep(file).content.tracks.map((track) => track.angles)).toEqual([undefined, angles]);
});

test('a short record stays in memory, as does a long one with nowhere to go', () => {
  const [file] = observations;
  expect(new Spill().keep(file)).toBe(file);
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, '/no/such/folder');
  expect(new Spill(0).keep(file).content.tracks[0]).toBe(file.content.tracks[0]);
});
