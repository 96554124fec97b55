import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { LoadedFile } from '../../src/core/index.ts';
import * as stations from '../accuracy/stations.ts';
import { readEvery } from './reading.ts';
import { dataPath } from './realData.ts';

const reads = new Map<string, Promise<LoadedFile[]>>();

/** Each file is read once for a test file, however many tests ask for it. */
export async function readReal(...paths: string[]) {
  for (const path of paths) {
    if (!reads.has(path)) reads.set(path, readEvery(basename(path), readFileSync(dataPath(path))));
  }
  return (await Promise.all(paths.map((path) => reads.get(path)!))).flat();
}

/** The gauge, which comes last among a station's files, is set apart so that a test can leave it out. */
const withGaugeApart = ({ paths, mask, days }: stations.Station) => ({
  paths: paths.slice(0, -1),
  gauge: paths.at(-1)!,
  mask,
  days,
});

export const SC02 = withGaugeApart(stations.SC02);
export const RV3S = withGaugeApart(stations.RV3S);
export const RV3S_1HZ = withGaugeApart(stations.RV3S_1HZ);
