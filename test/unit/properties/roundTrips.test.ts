/** RINEX and SP3 have their round trips beside their writers, under core/formats. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csvLayout, gnssreflLayout, type SkySample } from '../../../src/core/formats/output/snrLayouts.ts';
import { writeGeoJson, writeKml } from '../../../src/core/formats/shapes/write.ts';
import { SIGNALS, satelliteId } from '../../../src/core/gnss/signals.ts';
import { applyFiles, defaultSettings, type SettingsPatch } from '../../../src/core/index.ts';
import type { MapPolygon } from '../../../src/core/model/settings.ts';
import { gaugeCsv, windCsv } from '../../../src/core/simulate/instruments.ts';
import { settingsWith } from '../../support/analysis.ts';
import { START_GPS_S } from '../../support/observationText.ts';
import { observationsOf, readOne } from '../../support/reading.ts';

const RUNS = { seed: 1, numRuns: 40 };
const decimal = (min: number, max: number, digits: number) =>
  fc
    .integer({ min: Math.round(min * 10 ** digits), max: Math.round(max * 10 ** digits) })
    .map((whole) => whole / 10 ** digits);

describe.each([
  ['CSV', 'all.csv', csvLayout],
  ['a gnssrefl file', 'pier0630.21.snr88', () => gnssreflLayout([0, 90])],
])('SNR with angles as %s', (_, name, layoutOf) => {
  const bandsOf = (system: string) =>
    Object.keys(SIGNALS).filter((signal) => signal[0] === system && layoutOf().holds(signal));
  const systems = [...'GRECJI'].filter((system) => bandsOf(system).length > 0);
  const sample = fc
    .record({
      offsetS: decimal(0, 86399, 1),
      system: fc.constantFrom(...systems),
      number: fc.integer({ min: 1, max: 10 }),
      azimuthDeg: decimal(0, 359.9, 4),
      elevationDeg: decimal(0, 90, 4),
      values: fc.array(decimal(10, 60, 2), { minLength: 6, maxLength: 6 }),
    })
    .map(({ offsetS, system, number, values, ...angles }): SkySample => ({
      timeGpsS: START_GPS_S + offsetS,
      satellite: satelliteId(system, number),
      ...angles,
      elevationRateDegPerS: 0.005,
      signals: bandsOf(system),
      snrDbHz: values,
    }));
  const line = (timeGpsS: number, satellite: string, signal: string, ...values: number[]) =>
    [timeGpsS.toFixed(3), satellite, signal, ...values.map((value) => value.toFixed(4))].join(' ');

  it('reads back every value under its own signal', async () => {
    const samples = fc.uniqueArray(sample, { minLength: 3, selector: ({ timeGpsS }) => timeGpsS });
    const roundTrip = fc.asyncProperty(samples, async (written) => {
      written.sort((a, b) => a.timeGpsS - b.timeGpsS);
      const layout = layoutOf();
      const file = await readOne(name, layout.header + written.map(layout.lines).join(''));
      const read = observationsOf(file).tracks.flatMap(
        ({ satellite, originGpsS, offsetMs, columns, angles }) =>
          columns.flatMap(({ signal, snrDbHz }) =>
            [...snrDbHz].map((dbHz, row) =>
              line(
                originGpsS + offsetMs[row] / 1000,
                satellite,
                signal,
                angles!.azimuthDeg[row],
                angles!.elevationDeg[row],
                dbHz,
              ),
            ),
          ),
      );
      const expected = written.flatMap(
        ({ timeGpsS, satellite, signals, azimuthDeg, elevationDeg, snrDbHz }) =>
          signals.map((signal, i) => line(timeGpsS, satellite, signal, azimuthDeg, elevationDeg, snrDbHz[i])),
      );
      expect(read.sort()).toEqual(expected.sort());
    });
    await fc.assert(roundTrip, RUNS);
  });
});

describe('series', () => {
  const COUNT = 30;
  const column = (values: fc.Arbitrary<number>) =>
    fc.array(values, { minLength: COUNT, maxLength: COUNT }).map((list) => Float64Array.from(list));
  const times = fc
    .tuple(fc.integer({ min: 4e8, max: 2e9 }), fc.constantFrom(1, 60, 360, 3600))
    .map(([startS, stepS]) => Float64Array.from({ length: COUNT }, (_, row) => startS + row * stepS));

  it('a gauge reads back with all its sensors', async () => {
    const roundTrip = fc.asyncProperty(
      times,
      fc.array(column(decimal(-5, 5, 3)), { minLength: 1, maxLength: 3 }),
      async (timeUtcS, levelsM) => {
        const sensors = levelsM.map((levelM, i) => ({ name: `level_${i + 1}_m`, levelM }));
        const gauge = { kind: 'gauge', timeUtcS, sensors } as const;
        expect((await readOne('a.csv', gaugeCsv(gauge))).content).toEqual(gauge);
      },
    );
    await fc.assert(roundTrip, RUNS);
  });

  it('wind reads back', async () => {
    const winds = fc.record({
      kind: fc.constant('wind' as const),
      timeUtcS: times,
      speedMPerS: column(decimal(0, 40, 1)),
      directionDeg: column(decimal(0, 359, 0)),
    });
    const roundTrip = fc.asyncProperty(winds, async (wind) => {
      expect((await readOne('a.csv', windCsv(wind))).content).toEqual(wind);
    });
    await fc.assert(roundTrip, RUNS);
  });
});

/** Closed and anticlockwise, as the writers leave them. */
const polygon = fc
  .tuple(
    fc.string({ unit: fc.constantFrom(...'a<>&"\'/]å海'), minLength: 1 }),
    fc.constantFrom('land' as const, 'water' as const),
    decimal(-179, 178, 6),
    decimal(-80, 80, 6),
  )
  .map(([name, kind, east, north]): MapPolygon => ({
    name,
    kind,
    rings: [
      [
        [east, north],
        [east + 1, north],
        [east, north + 1],
        [east, north],
      ],
    ],
  }));

it.each([
  ['GeoJSON', writeGeoJson],
  ['KML', writeKml],
])('polygons read back from %s, whatever their names hold', async (_, write) => {
  const roundTrip = fc.asyncProperty(fc.array(polygon, { minLength: 1, maxLength: 3 }), async (polygons) => {
    const { content } = await readOne('shapes', write(polygons));
    expect(content?.kind === 'shapes' && write(content.polygons)).toBe(write(polygons));
  });
  await fc.assert(roundTrip, RUNS);
});

it('settings read back', async () => {
  const range = (min: number, max: number) => fc.tuple(decimal(min, max / 3, 1), decimal(max / 2, max, 1));
  const patches: fc.Arbitrary<SettingsPatch> = fc.record({
    preset: fc.constantFrom('default' as const, 'classic' as const),
    mask: fc.record({
      azimuthDeg: fc.option(fc.array(range(0, 360), { minLength: 1, maxLength: 3 })),
      elevationDeg: fc.option(range(0, 60)),
      heightM: fc.option(range(0.5, 60)),
      polygons: fc.array(polygon, { maxLength: 2 }),
    }),
    signals: fc.option(fc.subarray(Object.keys(SIGNALS), { minLength: 1 })),
    arcs: fc.record({ maxParts: fc.constantFrom(1 as const, 2 as const, 3 as const) }),
    quality: fc.record({ pRatio: decimal(0.01, 1, 2), maxMisfit: fc.option(decimal(0.1, 50, 2)) }),
    level: fc.record({
      method: fc.constantFrom('phase' as const, 'spline' as const, 'arc' as const),
      signalBiases: fc.boolean(),
    }),
  });
  const roundTrip = fc.asyncProperty(patches, async (patch) => {
    const settings = settingsWith(patch);
    const file = await readOne('settings.json', JSON.stringify(settings, null, 2));
    expect(applyFiles(defaultSettings(), [file])).toEqual(settings);
  });
  await fc.assert(roundTrip, RUNS);
});
