import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bytesSource, defaultSettings, patchSettings, readFile } from '../../src/core/index.ts';
import { finish } from '../../src/core/pipeline/analyse.ts';
import { Session } from '../../src/core/pipeline/session.ts';
import { periodogram, type HeightGrid, type Series } from '../../src/core/spectrum/periodogram.ts';
import { searchGrid } from '../../src/core/spectrum/peaks.ts';
import { hasRealData } from '../support/realData.ts';
import { timeProcess } from './measure.ts';
import { STATIONS } from './stations.ts';
import { skipped, type Section } from './table.ts';

const TARGET_RATIO = 5;
const CASES = [
  ['sc02', 'search'],
  ['rv3s', 'search'],
  ['sc02', 'plotted'],
  ['rv3s', 'plotted'],
] as const;
const PYTHONS = ['/usr/bin/python3', 'python3'];

/** A station's accepted arcs, each with the grid on which its peak is sought and the finer one that the page plots. */
async function realArcs({ files, mask }: typeof STATIONS.sc02) {
  const session = new Session();
  const read = files.map((path) => readFile(bytesSource(basename(path), readFileSync(path))));
  session.setFiles((await Promise.all(read)).flat());
  const { arcs } = finish(session.analyse(patchSettings(defaultSettings(), { mask })));
  return arcs
    .filter((arc) => arc.accepted)
    .map(({ id, wavelengthM }) => {
      const {
        sineElevation: x,
        detrended: y,
        periodogram: { heightM },
      } = session.arcDetail(id)!;
      const series = { x, y, wavelengthM, generalised: false };
      const plotted = { fromM: heightM[0], stepM: heightM[1] - heightM[0], count: heightM.length };
      return { series, grids: { search: searchGrid(series, mask.heightM), plotted } };
    });
}

type Arcs = (Series & { grid: HeightGrid })[];

function timeOurs(arcs: Arcs, rounds: number) {
  let powers: Float64Array[] = [];
  const timesS = Array.from({ length: rounds }, () => {
    const startMs = performance.now();
    powers = arcs.map((arc) => periodogram(arc, arc.grid));
    return (performance.now() - startMs) / 1000;
  });
  return { seconds: Math.min(...timesS), peaks: powers.map((power) => power.indexOf(Math.max(...power))) };
}

function timeAstropy(python: string, arcs: Arcs, rounds: number) {
  const input = JSON.stringify({ arcs, rounds }, (_, value) =>
    value instanceof Float64Array ? [...value] : value,
  );
  const script = fileURLToPath(new URL('astropy_periodogram.py', import.meta.url));
  return JSON.parse(timeProcess(python, [script], { input }).output);
}

export const againstAstropy: Section = async function* ({ quick }) {
  const python = PYTHONS.find((command) => spawnSync(command, ['-c', 'import astropy']).status === 0);
  if (!python) return yield skipped('Periodogram', 'astropy is absent (Debian’s python3-astropy)');
  if (!hasRealData) return yield skipped('Periodogram', 'the real data are absent');
  for (const [name, use] of CASES) {
    const arcs = (await realArcs(STATIONS[name])).map(({ series, grids }) => ({
      ...series,
      grid: grids[use],
    }));
    const rounds = quick ? 2 : 20;
    const [ours, theirs] = [timeOurs(arcs, rounds), timeAstropy(python, arcs, rounds)];
    // Astropy's fast method is approximate, so its peak may be on the next grid point.
    const agreeing = ours.peaks.filter((peak, i) => Math.abs(peak - theirs.peaks[i]) <= 1).length;
    const average = (of: (arc: Arcs[0]) => number) =>
      Math.round(arcs.reduce((sum, arc) => sum + of(arc), 0) / arcs.length);
    const ratio = theirs.seconds / ours.seconds;
    yield {
      job: `Periodogram, ${arcs.length} arcs of ${name}, ${use} grid, about ${average((arc) => arc.x.length)} samples × ${average((arc) => arc.grid.count)} heights`,
      measured: `${(1000 * ours.seconds).toFixed(1)} ms, ${ratio.toFixed(1)} times faster than astropy ${theirs.version}; same peak on ${agreeing}`,
      target: `${TARGET_RATIO} times`,
      met: ratio >= TARGET_RATIO && agreeing >= 0.95 * arcs.length,
    };
  }
};
