import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { localFrame, RAD_PER_DEG } from '../../../src/core/gnss/geodesy.ts';
import { OrbitSet } from '../../../src/core/gnss/orbits.ts';
import { lookAngles } from '../../../src/core/gnss/skyPath.ts';
import { calendarToGps, formatGps, utcToGps } from '../../../src/core/gnss/time.ts';
import { parseCsv } from '../../support/cli.ts';
import { apartM, orbitsOf, positionOf } from '../../support/orbits.ts';
import { observationsOf, readOne } from '../../support/reading.ts';
import { dataPath, hasRealData } from '../../support/realData.ts';

const bytesOf = (path: string) => readFileSync(dataPath(`formats/${path}`));
const read = (path: string) => readOne(path, bytesOf(path));
const expected = hasRealData ? JSON.parse(bytesOf('expected.json').toString()) : { sp3: {}, nav: {} };

const ESBC = {
  observations: 'ESBC00DNK_R_20201770000_01D_30S_MO.crx.gz',
  sp3: 'Sta21114.sp3.gz',
  shortSp3: 'GRG0MGXFIN_20201770000_01D_15M_ORB.SP3.gz',
  navigation: 'ESBC00DNK_R_20201770000_01D_MN.rnx.gz',
};
const NIST = {
  observations: 'NIST00USA_R_20230010000_01D_30S_MO.crx.gz',
  sp3: 'GFZ0MGXRAP_20230010000_01D_05M_ORB.SP3.gz',
  navigation: 'BRDC00IGS_R_20230010000_01D_MN.rnx.gz',
};

/** The largest difference from azel.csv, in elevation or in azimuth along the sky. NaN if a row has no orbit. */
async function largestDifferenceDeg(folder: string, observations: string, orbitFiles: string[]) {
  const head = bytesOf(`${folder}/${observations}`).subarray(0, 40_000);
  const frame = localFrame(observationsOf(await readOne(observations, head)).position!);
  const orbits = new OrbitSet(
    (await Promise.all(orbitFiles.map((name) => read(`${folder}/${name}`)))).map(orbitsOf),
  );
  const rows = parseCsv(bytesOf(`${folder}/azel.csv`).toString());
  expect(rows).toHaveLength(expected.azel[`${folder}/azel.csv`].rows);
  const differencesDeg = rows.flatMap((row) => {
    const timeGpsS = calendarToGps(1970, 1, 1, Date.parse(`${row.gps_time}Z`) / 1000);
    const { azimuthDeg, elevationDeg } = lookAngles(orbits, row.satellite, frame, Float64Array.of(timeGpsS));
    const turnDeg = ((azimuthDeg[0] - Number(row.azimuth_deg) + 540) % 360) - 180;
    return [elevationDeg[0] - Number(row.elevation_deg), turnDeg * Math.cos(elevationDeg[0] * RAD_PER_DEG)];
  });
  return Math.max(...differencesDeg.map(Math.abs));
}

describe.skipIf(!hasRealData)('real orbit files', () => {
  it.each([
    ['day-ESBC', [ESBC.sp3], ESBC],
    ['day-ESBC', [ESBC.navigation], ESBC],
    ['day-ESBC', [ESBC.shortSp3, ESBC.navigation], ESBC],
    ['day-ESBC', [ESBC.shortSp3, ESBC.sp3], ESBC],
    ['day-NIST', [NIST.sp3], NIST],
    ['day-NIST', [NIST.navigation], NIST],
  ])('give the angles of %s within 0.002° from %j', async (folder, orbitFiles, { observations }) => {
    expect(await largestDifferenceDeg(folder, observations, orbitFiles)).toBeLessThan(0.002);
  });

  it.each(Object.keys(expected.sp3))('give the counts and span of %s', async (path) => {
    const [file, right] = [await read(path), expected.sp3[path]];
    const { precise, satellites, epochs } = orbitsOf(file);
    expect([file.format, file.problems, epochs]).toEqual([`SP3-${right.version}`, [], right.epoch_count]);
    expect(satellites.toSorted().join(' ')).toBe(right.satellites);
    expect([file.firstUtcS, file.lastUtcS].map(utcToGps).map(formatGps)).toEqual([
      right.first_epoch,
      right.last_epoch,
    ]);
    expect(precise.reduce((count, orbit) => count + orbit.timeGpsS.length, 0)).toBe(right.positions_present);
    const [, satellite, positionKm] = right.first_position_km;
    const firstM = positionOf(new OrbitSet([orbitsOf(file)]), satellite, utcToGps(file.firstUtcS));
    expect(
      apartM(
        firstM,
        positionKm.map((km: number) => 1000 * km),
      ),
    ).toBeLessThan(1e-4);
  });

  it.each(Object.keys(expected.nav))('give the satellites and channels of %s', async (path) => {
    const [file, right] = [await read(path), expected.nav[path]];
    const { broadcast, satellites, glonassChannels } = orbitsOf(file);
    expect(file.format).toBe(`RINEX ${Number(right.version).toFixed(2)} navigation`);
    expect(broadcast.map((orbit) => orbit.satellite)).toEqual(satellites);
    const bySystem: Record<string, number> = {};
    for (const [system] of satellites) bySystem[system] = (bySystem[system] ?? 0) + 1;
    expect(bySystem).toEqual(right.satellites_by_system);
    const seen = Object.entries<number[]>(right.glonass_channels_seen ?? {});
    expect(glonassChannels).toEqual(
      Object.fromEntries(seen.map(([satellite, [channel]]) => [satellite, channel])),
    );
    // Any record that is lost gives a warning. This one is a copy of G09's, filed under G10.
    expect(file.problems.map((problem) => problem.line)).toEqual(path === 'nav/brdc2800.15n' ? [1369] : []);
  });

  it('give the same orbits from the modern messages of RINEX 4 as from the older ones', async () => {
    const [header, ...records] = gunzipSync(bytesOf('nav/BRD400DLR_S_20230710000_01D_MN.rnx.gz'))
      .toString()
      .split(/^(?=>)/m);
    const setOf = async (types: RegExp) =>
      new OrbitSet([
        orbitsOf(await readOne('part', header + records.filter((one) => types.test(one)).join(''))),
      ]);
    const [modern, older] = [await setOf(/^> EPH ... CN/), await setOf(/^> EPH ... (LNAV|D1|D2)/)];
    const timeGpsS = calendarToGps(2023, 3, 12, 45_000);
    const apart = modern.satellites.map((id) =>
      apartM(positionOf(modern, id, timeGpsS), positionOf(older, id, timeGpsS)),
    );
    expect(new Set(modern.satellites.map((id) => id[0]))).toEqual(new Set('GCJ'));
    expect(Math.max(...apart)).toBeLessThan(20);
  });
});
