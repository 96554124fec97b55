import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { delimiter } from 'node:path';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { useCli } from '../../support/cli.ts';

const cli = useCli();
const manual = readFileSync(new URL('../../../docs/performance.md', import.meta.url), 'utf8');
const recipe = (word: string) =>
  [...manual.matchAll(/```sh\n(.*?)```/gs)].find(([, code]) => code.includes(word))![1];

const hasParallel = /GNU parallel/.test(
  spawnSync('parallel', ['--version'], { encoding: 'utf8' }).stdout ?? '',
);
if (!hasParallel) console.warn('NOTICE: GNU parallel is absent, so its recipe is not tried.');

function shell(script: string, more = {}) {
  const env = { ...process.env, ...more, PATH: cli.path('bin') + delimiter + process.env.PATH };
  return spawnSync('bash', ['-c', script], { cwd: cli.path(), env }).status;
}

beforeAll(() => {
  for (const folder of ['bin', 'orbits', 'stations/c']) mkdirSync(cli.path(folder), { recursive: true });
  cli.write('bin/seaglint', `#!/bin/sh\nexec "${process.execPath}" "${cli.command()}" "$@"\n`);
  chmodSync(cli.path('bin/seaglint'), 0o755);
  cli.write('stations/c/notes.txt', 'The logger was off.\n');
  for (const [seed, name] of ['a', 'b'].entries()) {
    cli.succeed(`simulate --days 1 --interval 30 --seed ${seed} --out stations/${name}`);
    const orbits = readdirSync(cli.path('stations', name)).find((file) => file.endsWith('.SP3'))!;
    renameSync(cli.path('stations', name, orbits), cli.path('orbits', orbits));
  }
});
beforeEach(() => rmSync(cli.path('results'), { recursive: true, force: true }));

const rmsOf = (name: string) => cli.json(`results/${name}/summary.json`).comparison.level.rms_m;

test.skipIf(!hasParallel)(
  'the manual’s GNU parallel recipe runs each station, and counts the one that fails',
  () => {
    expect(shell(recipe('--joblog'))).toBe(1);
    expect(readdirSync(cli.path('results'))).toEqual(['a', 'b']);
    expect(Math.max(rmsOf('a'), rmsOf('b'))).toBeLessThan(0.02);
    expect(cli.text('results/a/level.csv')).not.toBe(cli.text('results/b/level.csv'));
  },
);

test('the manual’s Slurm script runs the station of its array index', () => {
  expect(shell(recipe('SLURM_ARRAY_TASK_ID'), { SLURM_ARRAY_TASK_ID: '2' })).toBe(0);
  expect(readdirSync(cli.path('results'))).toEqual(['b']);
  expect(rmsOf('b')).toBeLessThan(0.02);
});
