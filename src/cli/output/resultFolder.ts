import { existsSync, realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { OutputFile } from '../../core/formats/output/outputFiles.ts';
import { wrongCall } from '../failure.ts';
import { writeWhole } from './stagedFiles.ts';
import { tell } from './terminal.ts';

/** All that `run` may write, but for settings.json, which is input as much as output and is never removed. */
export const RESULT_NAMES = [
  'arcs.csv',
  'level.csv',
  'comparison.csv',
  'gnssrefl-results.txt',
  'summary.json',
  'tide-constituents.csv',
  'tide-surge.csv',
  'high-low-waters.csv',
  'daily-means.csv',
];

export function refuseToOverwrite(outputPaths: string[], inputPaths: string[]): void {
  const inputs = new Set(inputPaths.map((path) => realpathSync(path)));
  const clash = outputPaths.find((path) => existsSync(path) && inputs.has(realpathSync(path)));
  if (clash)
    throw wrongCall(`${clash} is one of the input files, and would be overwritten.`, 'Choose another --out.');
}

function warnOfEarlierResults(folder: string): void {
  if (!RESULT_NAMES.some((name) => existsSync(join(folder, name)))) return;
  const cause = `Nothing was written, so the results in ${folder} are still those of an earlier run.`;
  tell({ severity: 'warning', cause, remedy: 'Do not take them for this run’s.' });
}

/**
 * Writes this run's files, and removes an earlier run's that would pass for them. Returns the names removed.
 * With nothing to write it removes nothing, so that a forgotten input costs no results.
 */
export async function replaceResults(folder: string, files: OutputFile[]): Promise<string[]> {
  if (files.length === 0) {
    warnOfEarlierResults(folder);
    return [];
  }
  await writeWhole(async (append) => {
    for (const { name, text } of files) await append(join(folder, name), text());
  });
  const isStale = (name: string): boolean =>
    !files.some((file) => file.name === name) && existsSync(join(folder, name));
  const stale = RESULT_NAMES.filter(isStale);
  for (const name of stale) rmSync(join(folder, name));
  return stale;
}
