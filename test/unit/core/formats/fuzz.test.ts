import { expect, test } from 'vitest';
import { faultsOf } from '../../../fuzz/faults.ts';
import { ownSeeds } from '../../../fuzz/seeds.ts';
import { readSeed, runTrial } from '../../../fuzz/trial.ts';
import { messagesOf } from '../../../support/reading.ts';

const ROUNDS = 40;
const seeds = ownSeeds();

test.each(seeds)('damaged copies of $name give no crash and no stray NaN', async (seed) => {
  // A seed that is itself refused would try nothing but the refusal.
  const [sound] = await readSeed(seed, seed.bytes);
  expect(sound.content, messagesOf(sound)).not.toBeNull();
  for (let round = 0; round < ROUNDS; round++)
    expect(await runTrial(seed, 1, round), `round ${round}`).toEqual([]);
});

test('the fuzzer sees a NaN, and times that go back', async () => {
  const seed = seeds.find(({ name }) => name === 'rinex-3');
  const [file] = await readSeed(seed, seed.bytes);
  file.content.tracks[0].columns[0].snrDbHz[1] = NaN;
  file.content.tracks[0].offsetMs.reverse();
  expect([...faultsOf(file)]).toEqual(['offsetMs does not increase', 'snrDbHz holds NaN']);
});
