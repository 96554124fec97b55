import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Gauge, LoadedFile } from '../../src/core/model/files.ts';
import { defaultSettings, patchSettings } from '../../src/core/model/presets.ts';
import type { WaterMask } from '../../src/core/model/settings.ts';
import { finish } from '../../src/core/pipeline/analyse.ts';
import { Session } from '../../src/core/pipeline/session.ts';
import { readOne } from '../support/reading.ts';
import { dataPath, hasRealData } from '../support/realData.ts';

const RIVER: WaterMask = { azimuthDeg: [[80, 220]], elevationDeg: [5, 30], heightM: [3, 7] };
// prettier-ignore
const HARBOUR: WaterMask = { azimuthDeg: [[50, 140], [150, 240]], elevationDeg: [5, 13], heightM: [3, 9] };

describe.skipIf(!hasRealData).each([
  ['sc02', HARBOUR],
  ['rv3s', RIVER],
])('the gauge at %s', (station, mask) => {
  const read = (name: string) => readOne(name, readFileSync(dataPath(`${station}/${name}`)));
  const session = new Session();
  let days: LoadedFile[];
  let gauge: LoadedFile;
  beforeAll(async () => {
    days = await Promise.all(
      readdirSync(dataPath(station))
        .filter((name) => name.includes('.snr'))
        .map(read),
    );
    gauge = await read('gauge.csv');
  });

  function warnings(files: LoadedFile[], preset: 'default' | 'classic' = 'default') {
    session.setFiles(files);
    const { problems, comparison } = finish(
      session.analyse(patchSettings(defaultSettings(preset), { mask })),
    );
    expect(comparison).not.toBeNull();
    return problems.filter(({ file }) => file === 'gauge.csv').map(({ cause }) => cause);
  }

  it.each(['default', 'classic'] as const)(
    'raises no alarm with the %s preset, on any day or all',
    (preset) => {
      for (const chosen of [...days.map((day) => [day]), days])
        expect(warnings([...chosen, gauge], preset)).toEqual([]);
    },
  );

  it.each([
    ['its times 2 hours earlier', 2, 1],
    ['its times 5 hours later', -5, 1],
    ['its values in centimetres', 0, 100],
    ['its values in feet', 0, 1 / 0.3048],
    ['its sign reversed', 0, -1],
  ])('is found to need %s', (change, aheadH, scale) => {
    const { timeUtcS, sensors } = gauge.content as Gauge;
    const content: Gauge = {
      kind: 'gauge',
      timeUtcS: timeUtcS.map((time) => time + 3600 * aheadH),
      sensors: sensors.map(({ name, levelM }) => ({ name, levelM: levelM.map((value) => scale * value) })),
    };
    expect(warnings([...days, { ...gauge, content }])).toEqual([expect.stringContaining(`with ${change}: `)]);
  });
});
