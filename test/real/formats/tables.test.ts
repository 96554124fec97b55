import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { inspectFile } from '../../../src/core/formats/inspect.ts';
import type { TableOptions } from '../../../src/core/model/settings.ts';
import { messagesOf, readOne } from '../../support/reading.ts';
import { dataPath, hasRealData } from '../../support/realData.ts';
import { windOf } from '../../support/tableRecord.ts';

const bytesOf = (name: string) => readFileSync(dataPath(`gauges/${name}`));
const read = (name: string, options: TableOptions = {}) =>
  readOne(name, bytesOf(name), { files: { [name]: options } });

/** Worked out with awk from each file's own columns: values, their sum in the file's unit, that unit in metres, first and last. */
// prettier-ignore
const GAUGES: [string, TableOptions, count: number, sum: number, unitM: number, first: string, last: string][] = [
  ['bodc_2019DOV.txt', {}, 200, 788.569, 1, '2019-01-01T00:00', '2019-01-03T01:45'],
  ['dfo_meds_hourly_490-01-JAN-2003_slev.csv', {}, 200, 236.29, 1, '2003-01-01T05:00', '2003-01-09T12:00'],
  ['ioc_vera_bgraph_tab.html', {}, 210, 361.78, 1, '2022-08-31T21:36:45', '2022-09-01T00:00'],
  ['noaa_api_water_level_9414458.json', { unit: 'ft' }, 21, 127.501, 0.3048, '2005-03-30T00:00', '2005-03-30T02:00'],
  ['noaa_web_hourly_N001_TG_MSL.csv', {}, 200, -6.377, 1, '2022-03-09T00:00', '2022-03-17T07:00'],
  ['noaa_web_monthly_CO-OPS_8518750_met.csv', {}, 200, -19.176, 1, '1950-01-01', '1966-08-01'],
  ['pegelonline_measurements_w.transcribed.json', { unit: 'cm' }, 8, 384, 0.01, '2026-10-06T10:00', '2026-10-06T11:45'],
  ['psmsl_rlr_monthly_12.rlrdata', {}, 188, 1262051, 0.001, '1856-01-16', '1872-08-16'],
  ['rws_VLISSGN_waterlevel_2018.noos', {}, 204, 70.81, 1, '2018-01-01T00:00', '2018-01-02T09:50'],
  ['rws_waterinfo_NVT_WATHTE_SCHE_20200507.csv', { timeZone: '+01:00' }, 144, -1436, 0.01, '2020-05-06T23:00', '2020-05-07T22:50'],
  ['uhslc_erddap_hourly_fast.csv', { station: 'Dakar' }, 13, 16697, 0.001, '2021-08-01T00:00', '2021-08-01T12:00'],
  ['uhslc_hourly_h275a96.dat', {}, 2400, 2556970, 0.001, '1996-01-01T00:00', '1996-04-09T23:00'],
];
const WIND = 'smhi_wind_vinga_71380.transcribed.csv';

describe.skipIf(!hasRealData)('providers’ exports', () => {
  it('are all listed here', () => {
    expect([...GAUGES.map(([name]) => name), WIND].sort()).toEqual(readdirSync(dataPath('gauges')).sort());
  });

  it.each(GAUGES)('%s', async (name, options, count, sum, unitM, first, last) => {
    const file = await read(name, options);
    const { kind, mean_m, first_utc, last_utc, ...rest } = inspectFile(file);
    expect([kind, rest.count, rest.sensors?.length]).toEqual(['gauge', count, 1]);
    expect(mean_m).toBeCloseTo((sum * unitM) / count, 9);
    expect([first_utc?.slice(0, first.length), last_utc?.slice(0, last.length)]).toEqual([first, last]);
    expect(file.problems.filter(({ line }) => line !== undefined)).toEqual([]);
  });

  it(WIND, async () => {
    const file = await read(WIND);
    const { timeUtcS, speedMPerS, directionDeg } = windOf(file);
    const sums = [speedMPerS, directionDeg].map((values) => values.reduce((sum, value) => sum + value));
    expect([timeUtcS.length, ...sums]).toEqual([25, 161, 3020]);
    expect(inspectFile(file)).toMatchObject({
      first_utc: '1926-01-01T01:00:00Z',
      last_utc: '1926-01-05T20:00:00Z',
      warnings: [],
    });
  });

  it.each([
    ['uhslc_erddap_hourly_fast.csv', /several stations: “Dakar” and “Salvador, USCGS”/],
    ['noaa_web_hourly_N001_TG_MSL.csv', /predicted and not observed/],
    ['rws_waterinfo_NVT_WATHTE_SCHE_20200507.csv', /“7-5-2020” are ambiguous[^]*states no time zone/],
    ['pegelonline_measurements_w.transcribed.json', /states no unit/],
    ['bodc_2019DOV.txt', /200 of the 200 values .* are flagged/],
  ])('%s says what it leaves open', async (name, said) => {
    expect(messagesOf(await read(name))).toMatch(said);
  });
});
