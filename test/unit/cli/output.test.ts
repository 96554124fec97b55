import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { replaceResults } from '../../../src/cli/output/resultFolder.ts';
import { runSummary } from '../../../src/cli/output/runSummary.ts';
import { simulateStation } from '../../../src/core/index.ts';
import { analyseWith, STILL_AND_CLEAN } from '../../support/analysis.ts';

test('a run with nothing to write keeps the earlier results, and says whose they are', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'seaglint-results-'));
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => {
    write.mockRestore();
    rmSync(folder, { recursive: true });
  });
  await replaceResults(folder, []);
  expect(write).not.toHaveBeenCalled();

  writeFileSync(join(folder, 'level.csv'), 'earlier');
  expect(await replaceResults(folder, [])).toEqual([]);
  expect(readdirSync(folder)).toEqual(['level.csv']);
  expect(write).toHaveBeenCalledWith(expect.stringMatching(/^warning: .*those of an earlier run/));
});

test('the summary says how far down the water is', async () => {
  const { loaded, truth } = simulateStation({ ...STILL_AND_CLEAN, days: 0.5, signals: ['E1', 'G1'] });
  const analysis = await analyseWith(loaded(), { mask: truth.mask });
  const summary = runSummary(analysis, analysis.settings.mask);
  expect(summary).toMatch(/^Water +4\.40 to 4\.40 m below the antenna, median 4\.40 m$/m);
  expect(summary).toContain('on G1, E1');
});
