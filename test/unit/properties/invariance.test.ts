import fc from 'fast-check';
import { expect, it } from 'vitest';
import { utcToGps } from '../../../src/core/gnss/time.ts';
import { outputFiles, simulateStation, type Analysis, type SettingsPatch } from '../../../src/core/index.ts';
import { analyseWith, largestOf } from '../../support/analysis.ts';
import { editTracks, ofKind, sliceOf } from '../../support/editing.ts';

const { loaded, truth } = simulateStation({ days: 1.2, intervalS: 30, signals: ['G1', 'R1'] });
const files = loaded();
const textsOf = (analysis: Analysis) => outputFiles(analysis).map(({ name, text }) => [name, text()]);

it('the order of the files does not change a result', async () => {
  const expected = textsOf(await analyseWith(files));
  const unchanged = fc.asyncProperty(
    fc.shuffledSubarray(files, { minLength: files.length }),
    async (shuffled) => {
      expect(textsOf(await analyseWith(shuffled))).toEqual(expected);
    },
  );
  await fc.assert(unchanged, { seed: 1, numRuns: 4 });
});

it.each<[string, SettingsPatch, number]>([
  ['as sampled', { mask: truth.mask }, 30],
  ['averaged, with the water found', {}, 5],
])(
  'the split into files, with overlaps or without, does not change a result: %s',
  async (_, patch, intervalS) => {
    const whole = simulateStation({ days: 0.4, intervalS, signals: ['G1', 'R1'] }).loaded();
    const [observations, ...others] = whole;
    const expected = textsOf(await analyseWith(whole, patch));
    const cuts = fc.uniqueArray(fc.integer({ min: 1, max: 34_000 }), { minLength: 1, maxLength: 10 });
    const unchanged = fc.asyncProperty(cuts, fc.constantFrom(0, 600), async (cutsS, overlapS) => {
      const edges = [0, ...cutsS.sort((a, b) => a - b), 86400].map((s) => utcToGps(truth.startUtcS) + s);
      const slices = edges.slice(1).map((to, i) => sliceOf(observations, edges[i], to + overlapS));
      expect(textsOf(await analyseWith([...slices.reverse(), ...others], patch))).toEqual(expected);
    });
    await fc.assert(unchanged, { seed: 1, numRuns: 4 });
  },
);

it('one file over two days gives what a file for each day gives', async () => {
  const [first, second] = ofKind(files, 'observations');
  const tracks = [first, second].flatMap(({ content }) =>
    content?.kind === 'observations' ? content.tracks : [],
  );
  const [joined] = editTracks([first], (track) => {
    const parts = tracks.filter(({ satellite }) => satellite === track.satellite);
    const offsetsMs = parts.flatMap((part) =>
      [...part.offsetMs].map((ms) => ms + 1000 * (part.originGpsS - track.originGpsS)),
    );
    const columns = track.columns.map((column, i) => ({
      ...column,
      snrDbHz: Float32Array.from(parts.flatMap((part) => [...part.columns[i].snrDbHz])),
    }));
    return { ...track, offsetMs: Uint32Array.from(offsetsMs), columns };
  });
  const run = async (list) => textsOf(await analyseWith(list, { mask: truth.mask }));
  expect(await run([{ ...joined, lastUtcS: second.lastUtcS }, ...files.slice(2)])).toEqual(await run(files));
});

it.each(['default', 'classic'] as const)(
  'a constant added to SNR does not change a height: %s',
  async (preset) => {
    const patch = { preset, mask: truth.mask };
    const before = await analyseWith(files, patch);
    const unchanged = fc.asyncProperty(
      fc.integer({ min: -40, max: 80 }),
      fc.integer({ min: -40, max: 80 }),
      async (gps, glonass) => {
        const louder = editTracks(files, (track) => {
          const addedDb = (track.satellite[0] === 'G' ? gps : glonass) / 4;
          const columns = track.columns.map((column) => ({
            ...column,
            snrDbHz: column.snrDbHz.map((dbHz) => dbHz && dbHz + addedDb),
          }));
          return { ...track, columns };
        });
        const { arcs, level } = await analyseWith(louder, patch);
        expect(arcs.map(({ id, reason }) => [id, reason])).toEqual(
          before.arcs.map(({ id, reason }) => [id, reason]),
        );
        expect(
          largestOf(arcs.map((arc, i) => (arc.accepted ? arc.heightM - before.arcs[i].heightM : 0))),
        ).toBeLessThan(1e-5);
        expect(level.timeUtcS).toEqual(before.level.timeUtcS);
        expect(largestOf(level.heightM.map((m, row) => m - before.level.heightM[row]))).toBeLessThan(1e-4);
      },
    );
    await fc.assert(unchanged, { seed: 1, numRuns: 4 });
  },
);
