import { expect, it } from 'vitest';
import {
  analyse,
  patchSettings,
  simulateStation,
  type Analysis,
  type SettingsPatch,
} from '../../../../src/core/index.ts';
import { finish } from '../../../../src/core/pipeline/analyse.ts';
import { Session } from '../../../../src/core/pipeline/session.ts';
import { settingsWith } from '../../../support/analysis.ts';

const options = { days: 0.5, intervalS: 10, signals: ['G1', 'R1'] };
const simulation = simulateStation(options);
const files = simulation.loaded();
const { mask, landPolygons, position } = simulation.truth;

function sessionOf(loaded = files) {
  const session = new Session();
  session.setFiles(loaded);
  return session;
}

it('gives after each change of settings what a fresh run gives', async () => {
  const changes: SettingsPatch[] = [
    {},
    { quality: { pRatio: 0.05 } },
    { quality: { pRatio: 0.6 }, mask: { azimuthDeg: [[60, 280]] } },
    { mask: { polygons: landPolygons } },
    { mask: { polygonTest: 'zone' } },
    { mask: { elevationDeg: [6, 35] } },
    { mask: { heightM: [2, 12] } },
    { signals: ['G1'] },
    { signals: null, excluded: { satellites: ['G18', 'R11'] } },
    { arcs: { maxParts: 3 } },
    { arcs: { minDurationS: 1500 } },
    { arcs: { averagingS: 30 } },
    { arcs: { maxParts: 1, maxGapS: 40 } },
    { refraction: { pressureHpa: 900 } },
    { detrend: { smoothingPasses: 1 } },
    { periodogram: { generalised: true, envelope: 'fitted' } },
    { station: { position: { ...position, latitudeDeg: position.latitudeDeg - 0.00005 } } },
    { level: { rateCorrection: false }, datum: { kind: 'gauge' } },
    { mask: { azimuthDeg: null, elevationDeg: null, heightM: null, polygons: [] } },
    { mask: { heightM: [2.2, 8.2] } },
  ];
  const session = sessionOf();
  let settings = settingsWith({ mask });
  let before: Analysis | null = null;
  for (const change of changes) {
    settings = patchSettings(settings, change);
    const cached = finish(session.analyse(settings));
    expect(cached, JSON.stringify(change)).toEqual(await analyse(files, settings));
    expect(cached.arcs, JSON.stringify(change)).not.toEqual(before?.arcs);
    expect(cached.level.timeUtcS.length, JSON.stringify(change)).toBeGreaterThan(0);
    before = cached;
  }
});

it('follows files as they come and go, under the same names too', async () => {
  const settings = settingsWith({ mask });
  const session = new Session();
  for (const loaded of [
    files.slice(0, 1),
    files.slice(0, 2),
    files,
    simulateStation({ ...options, seed: 2 }).loaded(),
    [],
  ]) {
    session.setFiles(loaded);
    expect(finish(session.analyse(settings))).toEqual(await analyse(loaded, settings));
  }
});

it('is unharmed by work that was dropped part-way, at any stage', async () => {
  const settings = settingsWith();
  const stages = new Set<string>();
  const fresh = await analyse(files, settings, ({ stage }) => stages.add(stage));
  expect(stages.size).toBeGreaterThan(3);
  for (const stage of stages) {
    const session = sessionOf();
    const work = session.analyse(settings);
    for (let step = work.next(); !step.done && step.value.stage !== stage;) step = work.next();
    work.next();
    expect(finish(session.analyse(settings)), stage).toEqual(fresh);
  }
});

it('never changes the files, the settings or a result already handed out', () => {
  const settings = settingsWith({ mask });
  const session = sessionOf();
  let preliminary: Analysis | undefined;
  const first = finish(session.analyse(settings, (arcsOnly) => (preliminary = arcsOnly)));
  const copy = structuredClone(first);
  finish(session.analyse(patchSettings(settings, { level: { method: 'spline' }, quality: { pRatio: 0.1 } })));
  expect(first).toEqual(copy);
  expect(preliminary!.arcs.filter((arc) => !Number.isNaN(arc.phaseHeightM))).toEqual([]);
  expect(settings).toEqual(settingsWith({ mask }));
  expect(files).toEqual(simulation.loaded());
});

it('gives for a long record what a single use gives, one satellite at a time', async () => {
  const week = simulateStation({ days: 6, intervalS: 30, signals: ['G1'] }).loaded();
  const settings = settingsWith({ mask, arcs: { maxParts: 2 } });
  const kept = finish(sessionOf(week).analyse(settings));
  expect(kept.arcs.filter((arc) => arc.piece === 2).length).toBeGreaterThan(50);
  expect(await analyse(week, settings)).toEqual(kept);
});
