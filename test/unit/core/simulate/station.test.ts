import { describe, expect, it } from 'vitest';
import { distanceM } from '../../../../src/core/gnss/geodesy.ts';
import { SIGNALS } from '../../../../src/core/gnss/signals.ts';
import type { FileContent, FileKind } from '../../../../src/core/model/files.ts';
import { correlation, mean, standardDeviation } from '../../../../src/core/numeric/statistics.ts';
import { simulateStation, type SimulationOptions } from '../../../../src/core/simulate/station.ts';
import { createMaskTest } from '../../../../src/core/site/mask.ts';
import { observationsOf, readOne } from '../../../support/reading.ts';

const QUICK = { days: 0.25, intervalS: 60 };
const bytesOf = (file: { chunks(): Iterable<Uint8Array> }) => Buffer.concat([...file.chunks()]);
const contentsOf = <Kind extends FileKind>(kind: Kind, options: Partial<SimulationOptions>) =>
  simulateStation({ ...QUICK, ...options })
    .loaded()
    .map((file) => file.content)
    .filter((content): content is Extract<FileContent, { kind: Kind }> => content?.kind === kind);

describe('the files', () => {
  const signals = Object.keys(SIGNALS).filter((signal) => 'GRECJ'.includes(signal[0]));
  const position = { latitudeDeg: -32, longitudeDeg: 115.7, heightM: -20 };
  const simulation = simulateStation({ ...QUICK, signals, position, snrStepDb: 0, outagesH: [[0, 1]] });
  const loaded = simulation.loaded();
  const reread = (index: number) => readOne(simulation.files[index].name, bytesOf(simulation.files[index]));

  it('are each read with no warning and no question', async () => {
    const files = await Promise.all(simulation.files.map((_, index) => reread(index)));
    expect(files.map((file) => file.content?.kind)).toEqual([
      'observations',
      'orbits',
      'gauge',
      'wind',
      'shapes',
    ]);
    expect(files.flatMap((file) => [...file.problems, ...(file.questions ?? [])])).toMatchObject([
      { severity: 'note', cause: expect.stringContaining('sensors of one gauge') },
    ]);
    loaded.forEach(({ name, firstUtcS, lastUtcS }, i) =>
      expect(files[i]).toMatchObject({ name, firstUtcS, lastUtcS }),
    );
  });

  it('hold the observations of loaded(), on every band, marked as simulated', async () => {
    const [read, made] = [observationsOf(await reread(0)), observationsOf(loaded[0])];
    expect(read).toMatchObject({
      simulated: true,
      epochs: 300,
      intervalS: 60,
      glonassChannels: made.glonassChannels,
    });
    expect(read.tracks).toEqual(made.tracks);
    expect(distanceM(read.position!, position)).toBeLessThan(0.001);
    expect(made.totals).toHaveLength(signals.length);
    for (const { sum, ...total } of made.totals)
      expect(read.totals).toContainEqual({ ...total, sum: expect.closeTo(sum, 2) });
  });

  it.each([2, 3])('hold the gauge and the wind of loaded() (%#)', async (index) => {
    expect((await reread(index)).content).toEqual(loaded[index].content);
  });
});

describe('repeatability', () => {
  const dayOf = (options: Partial<SimulationOptions>) => {
    const { files } = simulateStation({ intervalS: 120, spoiltFraction: 0.3, ...options });
    return files.filter((file) => file.name.includes('20250010000')).map((file) => bytesOf(file).toString());
  };

  it('gives a day the same files alone as within a longer run, and other files with another seed', () => {
    const alone = dayOf({ startDate: '2025-01-01', days: 1 });
    expect(alone).toHaveLength(2);
    expect(dayOf({ startDate: '2024-12-20', days: 30 })).toEqual(alone);
    expect(dayOf({ startDate: '2025-01-01', days: 1, seed: 2 })[0] === alone[0]).toBe(false);
  });

  it('takes an option left undefined as its default', () => {
    expect(simulateStation({ days: undefined }).files).toHaveLength(7);
  });
});

it.each([
  { days: 0 },
  { intervalS: NaN },
  { startDate: '2023-02-29' },
  { signals: ['G1', 'G9'] },
  { signals: [] },
  { antennaHeightM: -1 },
])('names the impossible option in %j', (options) =>
  expect(() => simulateStation(options)).toThrow(Object.keys(options)[0]),
);

it('records nothing in an outage, and writes no file for a day that is wholly out', () => {
  const days = contentsOf('observations', {
    days: 2,
    intervalS: 600,
    outagesH: [
      [3, 6],
      [24, 48],
    ],
  });
  expect(days.map((day) => day.epochs)).toEqual([21 * 6]);
  const hours = days[0].tracks.flatMap((track) =>
    [...track.offsetMs].map((ms) => ((track.originGpsS + ms / 1000) / 3600) % 24),
  );
  expect(new Set(hours.map(Math.floor)).size).toBe(21);
});

it('gives three offset sensors that follow the true level', () => {
  const [{ timeUtcS, sensors }] = contentsOf('gauge', { days: 1 });
  const { truth } = simulateStation();
  const levelM = timeUtcS.map((time) => -truth.heightAtM(time));
  for (const sensor of sensors) {
    expect(correlation(sensor.levelM, levelM)).toBeGreaterThan(0.99);
    expect(standardDeviation(sensor.levelM.map((m, i) => m - levelM[i]))).toBeLessThan(0.006);
  }
  expect(new Set(sensors.map((sensor) => mean(sensor.levelM).toFixed(1))).size).toBe(3);
});

it.each<[number, number][][]>(
  [
    [
      [80, 195],
      [215, 260],
    ],
    [[300, 40]],
    [[0, 360]],
  ].map((sectors) => [sectors as [number, number][]]),
)('draws land polygons over all but the water sectors %j', (waterSectorsDeg) => {
  const { mask, landPolygons, position } = simulateStation({ waterSectorsDeg }).truth;
  const everywhere = { azimuthDeg: [[0, 360]] as [number, number][], elevationDeg: mask.elevationDeg };
  const bySector = createMaskTest({ ...mask, polygons: [], polygonTest: 'specular' }, position, 4.4);
  const byPolygon = createMaskTest(
    { ...everywhere, polygons: landPolygons, polygonTest: 'specular' },
    position,
    4.4,
  );
  const azimuthsDeg = Array.from({ length: 360 }, (_, i) => i + 0.5);
  expect(azimuthsDeg.map((deg) => byPolygon(deg, 6, 0.19))).toEqual(
    azimuthsDeg.map((deg) => bySector(deg, 6, 0.19)),
  );
});
