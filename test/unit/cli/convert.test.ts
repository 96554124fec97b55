import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { simulateStation } from '../../../src/core/index.ts';
import { useCli } from '../../support/cli.ts';

const cli = useCli();
const OPTIONS = '--azimuth 80-195 --elevation 5-20 --height 2-7 --signals G1,R1,E5 --method spline';
const POSITION = '--position 57.392973,11.913495,41';

const inspect = (path: string) => JSON.parse(cli.succeed(`inspect ${path} --json`).stdout);

function expectSameHeights(converted: string) {
  cli.succeed(`run ${converted} ${OPTIONS} ${POSITION} --out converted`);
  const [direct, again] = ['direct', 'converted'].map((folder) => cli.csv(`${folder}/arcs.csv`));
  expect(direct.length).toBeGreaterThan(100);
  expect(again.map((arc) => arc.satellite + arc.signal + arc.time_utc)).toEqual(
    direct.map((arc) => arc.satellite + arc.signal + arc.time_utc),
  );
  const differencesM = direct.map((arc, i) => Math.abs(Number(arc.height_m) - Number(again[i].height_m)));
  expect(Math.max(...differencesM)).toBeLessThan(0.001);
}

beforeAll(() => {
  mkdirSync(cli.path('station'));
  const { files } = simulateStation({ days: 2, intervalS: 30, signals: ['G1', 'R1', 'E5', 'J1'] });
  for (const file of files.slice(0, 4)) cli.write(`station/${file.name}`, Buffer.concat([...file.chunks()]));
  cli.succeed(`run station ${OPTIONS} --out direct`);
});

test('CSV holds every value in time order, and reads back to the same heights', () => {
  cli.succeed('convert station --out all.csv');
  expect(cli.text('all.csv')).toMatch(
    /^gps_time,satellite,signal,azimuth_deg,elevation_deg,snr_dbhz\n2024-09-16T00:00:00,G\d\d,G1,[\d.]+,[\d.]+,[\d.]+\n/,
  );
  const rows = cli.csv('all.csv');
  const totals = inspect('station').flatMap((file) => file.snr ?? []);
  expect(rows.length).toBe(totals.reduce((sum, { count }) => sum + count, 0));
  expect(rows.every((row, i) => i === 0 || row.gps_time >= rows[i - 1].gps_time)).toBe(true);
  expectSameHeights('all.csv');
});

test('a name with DDD and YY gives a file a day, and what the layout cannot hold is named', () => {
  expect(cli.succeed('convert station --out days/simuDDD0.YY.snr66.gz').stderr).toContain(
    'no place for QZSS L1',
  );
  expect(readdirSync(cli.path('days'))).toEqual(['simu2600.24.snr66.gz', 'simu2610.24.snr66.gz']);
  expectSameHeights('days');
});

test('a dated name takes its own day, at the elevations of its type', () => {
  expect(cli.succeed('convert station --out simu2610.24.snr99').stderr).toContain(
    'only 2024-09-17 is written',
  );
  const rows = cli
    .text('simu2610.24.snr99')
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/ +/).map(Number));
  expect(rows.every((row) => row.length === 11 && row[1] >= 5 && row[1] <= 30)).toBe(true);
  const [first, second] = rows.filter((row) => row[0] === rows[0][0]);
  expect(first[4]).toBeCloseTo((second[1] - first[1]) / 30, 4);
});

test.each([
  [1, 'station', 'two-days.snr66', /holds one GPS day.*DDD and YY/],
  [1, 'station', 'simu0010.24.snr66', /stands for 2024-01-01/],
  [1, 'station/SIMU00XXX_U_20242600000_01D_30S_MO.rnx', 'no-orbits.csv', /no orbits for 2024-09-16/],
  [2, 'station', 'snr.txt', /names no format/],
])('status %i and no file for %s to %s', (expected, input, out, message) => {
  const { status, stderr } = cli.seaglint(`convert ${input} --out ${out}`);
  expect(stderr).toMatch(message);
  expect([status, existsSync(cli.path(out))]).toEqual([expected, false]);
});
