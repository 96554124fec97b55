import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeWhole } from '../../../src/cli/output/stagedFiles.ts';

test('a failure half way leaves the folder as it was', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'seaglint-staged-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'a'), 'earlier');
  const writing = writeWhole(async (append) => {
    await append(join(folder, 'a'), 'later');
    await append(join(folder, 'b'), 'half');
    throw new Error('stopped');
  });
  await expect(writing).rejects.toThrow('stopped');
  expect(readdirSync(folder)).toEqual(['a']);
  expect(readFileSync(join(folder, 'a'), 'utf8')).toBe('earlier');
});
