import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { LoadedFile, SettingsPatch } from '../../src/core/index.ts';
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

export interface RealStation {
  paths: string[];
  gauge: string;
  mask: SettingsPatch['mask'];
  days: number;
}

export const SC02: RealStation = {
  paths: [1, 2, 3].map((day) => `sc02/sc0200${day}0.15.snr66.gz`),
  gauge: 'sc02/gauge.csv',
  mask: {
    azimuthDeg: [
      [50, 140],
      [150, 240],
    ],
    elevationDeg: [5, 13],
    heightM: [3, 9],
  },
  days: 3,
};

export const RV3S: RealStation = {
  paths: ['rv3s/rv3s2540.20.snr66.gz', 'rv3s/rv3s2550.20.snr66.gz'],
  gauge: 'rv3s/gauge.csv',
  mask: { azimuthDeg: [[80, 220]], elevationDeg: [5, 30], heightM: [3, 7] },
  days: 2,
};

export const RV3S_1HZ: RealStation = {
  paths: [
    'rv3s-1hz/RV3S00CAN_U_20202560000_01D_01S_MO.rnx.gz',
    'rv3s-1hz/COD0MGXFIN_20202560000_01D_05M_ORB.SP3.gz',
  ],
  gauge: 'rv3s-1hz/gauge.csv',
  mask: RV3S.mask,
  days: 1,
};
