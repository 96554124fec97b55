import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { defaultSettings, patchSettings } from '../../src/core/model/presets.ts';
import { analyse } from '../../src/core/pipeline/analyse.ts';
import { fullestDay } from '../../src/core/site/orbitDay.ts';
import { planSite, samplingFor } from '../../src/core/site/planning.ts';
import { readOne } from '../support/reading.ts';
import { dataPath, hasRealData } from '../support/realData.ts';

async function observe(paths, mask, position = null) {
  const files = await Promise.all(paths.map((path) => readOne(basename(path), readFileSync(dataPath(path)))));
  const settings = patchSettings(defaultSettings(), {
    mask,
    station: { position },
    level: { method: 'arc' },
  });
  const { arcs, station } = await analyse(files, settings);
  const request = { position: station.position, heightM: 5, mask: settings.mask, rules: settings.arcs };
  return {
    files,
    seen: (signal) => arcs.filter((arc) => arc.signal === signal && arc.reason !== 'short_sweep'),
    planned: (system, day) => planSite({ ...request, day }).arcs.filter((arc) => arc.satellite[0] === system),
  };
}

describe.skipIf(!hasRealData)('a plan, against what the station recorded', () => {
  it('foresees the arcs of sc02, their times and their sampling limit', async () => {
    const mask = {
      azimuthDeg: [
        [50, 140],
        [150, 240],
      ],
      elevationDeg: [5, 13],
      heightM: [3, 9],
    };
    const { files, seen, planned } = await observe(
      ['sc02/rinex/sc020010.15o.gz', 'sc02/rinex/com18254.sp3.gz'],
      mask,
    );
    const [real, foreseen] = [seen('G1'), planned('G', fullestDay([files[1].content]))];
    const midnightUtcS = Date.UTC(2015, 0, 1) / 1000;
    const unforeseen = real.filter(({ satellite, timeUtcS }) =>
      foreseen.every(
        (arc) =>
          arc.satellite !== satellite ||
          Math.abs(midnightUtcS + (arc.startS + arc.endS) / 2 - timeUtcS) > 600,
      ),
    );
    expect(unforeseen).toEqual([]);
    expect(real.length / foreseen.length).toBeGreaterThan(0.9);
    expect(Math.abs(planned('G', null).length / real.length - 1)).toBeLessThan(0.15);

    // The file's 15 s resolve some height; 5 m allows a proportionally longer interval.
    const longestS = (15 * Math.min(...real.map((arc) => arc.maxResolvableHeightM))) / 5;
    expect(samplingFor(foreseen).longestS / longestS).toBeCloseTo(1, 1);
  });

  it('comes within 15 % of the arcs of rv3s with nominal orbits', async () => {
    const mask = { azimuthDeg: [[80, 220]], elevationDeg: [5, 30], heightM: [3, 7] };
    const position = { latitudeDeg: 46.340526, longitudeDeg: -72.539128, heightM: -22.4 };
    const { seen, planned } = await observe(['rv3s/rv3s2540.20.snr66.gz'], mask, position);
    const counts = [...'GRE'].map((system) => [seen(`${system}1`).length, planned(system, null).length]);
    const total = (column) => counts.reduce((sum, pair) => sum + pair[column], 0);
    expect(Math.abs(total(1) / total(0) - 1)).toBeLessThan(0.15);
  });
});
