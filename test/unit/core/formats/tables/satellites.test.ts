import { describe, expect, it } from 'vitest';
import { calendarToGps } from '../../../../../src/core/gnss/time.ts';
import type { Angles } from '../../../../../src/core/model/files.ts';
import { workbook } from '../../../../support/documents.ts';
import {
  expectNoWrongValue,
  messagesOf,
  observationsOf,
  readOne,
  samplesOf,
} from '../../../../support/reading.ts';
import { ROWS, tableText as table, type Row } from '../../../../support/tableRecord.ts';

const START_GPS_S = calendarToGps(2021, 6, 13);
const GPS_TIME = 'YYYY-MM-DDThh:mi:ss';
const snr = ({ index }: Row) => 30.25 + (index % 16);
const samples = (key: string) => new Map(ROWS.map((r) => [`${key} ${START_GPS_S + 1800 * r.index}`, snr(r)]));
const CLEAN = table('gps_time,satellite,S1', (r) => `${r.at(GPS_TIME)},R04,${snr(r).toFixed(2)}`);

describe('a table of SNR', () => {
  // prettier-ignore
  it.each([
    ['as Seaglint names things', CLEAN],
    ['with semicolons and decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',')],
    ['in UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['with each line in one cell', CLEAN.replace(/.+/g, '"$&"')],
    ['in UTC', table('time,sat,snr_l1', (r) => `${new Date((r.utcS - 18) * 1000).toISOString()},R4,${snr(r)}`)],
    ['by week and second', table('week tow system prn S1', (r) => `2162 ${1800 * r.index} GLONASS 4 ${snr(r)}`)],
    ['with gnssrefl’s numbers', table('gps_time,sat,S1', (r) => `${r.at(GPS_TIME)},104,${snr(r)}`)],
    ['as convert writes it', table('gps_time,satellite,signal,azimuth_deg,elevation_deg,snr_dbhz', (r) => `${r.at(GPS_TIME)},R04,R1,90,10,${snr(r)}`)],
    ['as JSON', JSON.stringify(ROWS.map((r) => ({ gps_time: r.at(GPS_TIME), satellite: 'R04', S1: snr(r) })))],
    ['as a workbook', workbook({ SNR: [['gps_time', 'satellite', 'S1'], ...ROWS.map((r) => [r.at(GPS_TIME), 'R04', snr(r)])] })],
  ])('%s', async (_, content) => {
    expect(samplesOf(await readOne('snr', content))).toEqual(samples('R04 S1'));
  });

  it('asks for the system of bare numbers, and says what it assumes', async () => {
    const text = table('time,prn,snr', (r) => `${r.at(GPS_TIME)},4,${snr(r)}`);
    const asking = await readOne('snr', text);
    expect(asking.content).toBeNull();
    const galileo = asking.questions![0].answers.find(({ label }) => label === 'Galileo')!;
    const file = await readOne('snr', text, { files: { snr: galileo.options } });
    expect(samplesOf(file)).toEqual(samples('E04 S1'));
    expect(messagesOf(file)).toMatch(/read as GPS time[^]*read as L1/);
  });

  it('keeps only right values when cut', async () => {
    const sound = await readOne('snr', CLEAN);
    for (let lost = 2; lost < 30; lost++) {
      const file = await readOne('snr', CLEAN.slice(0, -lost));
      expect(expectNoWrongValue(file, sound)).toBe(71);
    }
  });

  it('leaves out an impossible value, and names its line', async () => {
    const file = await readOne('snr', CLEAN.replace('31.25', '3125'));
    expect(samplesOf(file).size).toBe(71);
    expect(messagesOf(file)).toMatch(/line 3: “3125”/);
  });

  it('refuses times that have lost their seconds', async () => {
    const text = table('gps_time,satellite,S1', (r) => `2021-06-13 00:${10 + (r.index >> 2)},G04,${snr(r)}`);
    expect(messagesOf(await readOne('snr', text))).toContain('lost their seconds');
  });
});

describe('a table of angles', () => {
  const text = (turn = 1) =>
    table(
      'gps_time,satellite,azimuth,elevation',
      (r) => `${r.at(GPS_TIME)},G04,${(r.index - 20.5) * turn},${(5.5 + r.index) * turn}`,
    );

  it('gives azimuths from 0 to 360', async () => {
    const { kind, tracks } = (await readOne('azel', text())).content as Angles;
    expect([kind, tracks[0].satellite, tracks[0].offsetMs.length]).toEqual(['angles', 'G04', 72]);
    expect([tracks[0].azimuthDeg[0], tracks[0].elevationDeg[0]]).toEqual([339.5, 5.5]);
  });

  it('warns of angles that look like radians', async () => {
    expect(messagesOf(await readOne('azel', text(Math.PI / 180)))).toContain('radians');
  });

  it('stays with the SNR beside it', async () => {
    const file = await readOne(
      'both',
      table('gps_time,sat,az,el,S1', (r) => `${r.at(GPS_TIME)},G04,100,${r.index},40`),
    );
    expect(observationsOf(file).tracks[0].angles?.elevationDeg[7]).toBe(7);
  });
});
