import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { inspectFile } from '../../../src/core/formats/inspect.ts';
import {
  epochLine,
  gga,
  hatanakaLines,
  headerLine,
  nmeaText,
  rinexBody,
  rinexLines,
  rmc,
  START_GPS_S,
  text,
  valueAt,
} from '../../support/observationText.ts';
import { expectNoWrongValue, messagesOf, observationsOf, readOne, samplesOf } from '../../support/reading.ts';

const read = (lines, name = 'a') => readOne(name, text(lines));

test('A file has an odd name, or a RINEX 3 file has a version 2 name', async () => {
  for (const name of ['quay0010.15o', 'holiday.sp3.Z', 'quay0010.15.snr66']) {
    expect(inspectFile(await readOne(name, gzipSync(text(rinexLines()))))).toMatchObject({
      format: 'RINEX 3.04 observations',
      station: 'PIER',
      first_utc: '2021-03-03T23:59:42Z',
    });
  }
});

describe.each([2.11, 3.04])('version %d', (version) => {
  test.each([rinexLines, hatanakaLines])(
    'Thirty observable types, or over a hundred satellites (%#)',
    async (linesOf) => {
      const types = [...'125678'].flatMap((band) =>
        [...'CPLDS'].map((kind) => kind + band + (version < 3 ? '' : 'X')),
      );
      const satellites = [...'GEC'].flatMap((system) =>
        Array.from({ length: 45 }, (_, at) => system + (10 + at)),
      );
      const file = await read(linesOf({ version, types, satellites, epochs: 2 }));
      expect(observationsOf(file).tracks).toHaveLength(135);
      expect(samplesOf(file).get(`C54 ${types[29]} ${START_GPS_S + 30}`)).toBe(valueAt(1, 'C54', 'S', 29));
      expect(file.problems).toEqual([]);
    },
  );

  test('Event records or comments sit in the body', async () => {
    const blankTime = (version < 3 ? '' : '>').padEnd(version < 3 ? 28 : 31);
    const file = await read([
      ...rinexLines({ version, epochs: 3 }),
      `${blankTime}4  2`,
      headerLine(epochLine(version, 99, 0, 1), 'COMMENT'),
      '',
      epochLine(version, 50, 5, 0),
      ...rinexBody({ version, firstEpoch: 70, epochs: 1 }).map((line) =>
        line.replace('0000  0  3', '0000  6  3'),
      ),
      ...rinexBody({ version, firstEpoch: 3, epochs: 3 }),
    ]);
    expect(file).toEqual(await read(rinexLines({ version })));
  });

  test('One bad record or a trailing blank', async () => {
    const lines = rinexLines({ version });
    const sound = await read(lines);
    const at = lines.length - 5;
    for (const spoil of [
      (line) => line.slice(0, -2),
      (line) => `${line.slice(0, -3)}x00`,
      (line) => `${line.slice(0, -5)}${line.slice(-4)}  `,
    ]) {
      const file = await read(lines.with(at, spoil(lines[at])));
      expect(expectNoWrongValue(file, sound)).toBe(34);
      expect(file.problems).toMatchObject([{ severity: 'warning', file: 'a', line: at + 1 }]);
    }
    expect(await read([...lines.map((line) => `${line} `), ' '])).toEqual(sound);
  });
});

describe("The header's position is zero or absent", () => {
  test.each([[[]], [[headerLine('        0.0000'.repeat(3), 'APPROX POSITION XYZ')]]])(
    'RINEX gives none (%#)',
    async (header) => {
      expect(observationsOf(await read(rinexLines({ header }))).position).toBeNull();
    },
  );

  test('NMEA offers the median fix', async () => {
    const places = [
      '3030.000,S,05115.000,W',
      '3030.060,S,05115.060,W',
      '1000.000,S,09000.000,W',
      '3030.120,S,05114.000,W',
      '3030.180,S,05113.000,W',
    ];
    const fixes = places.map((place, at) => gga(`00001${at}`, place));
    const log = nmeaText([
      gga('000009', '0000.000,N,00000.000,E', 0),
      ...fixes,
      rmc('000014'),
      'GPGSV,1,1,01,05,12,140,41',
    ]);
    expect(observationsOf(await readOne('log', log)).position).toEqual({
      latitudeDeg: expect.closeTo(-30.501, 9),
      longitudeDeg: -51.25,
      heightM: 45,
    });
  });
});

test.each([1, 3])('A Hatanaka day is only half read (version %i)', async (version) => {
  const options = { version: version === 1 ? 2.11 : 3.04, epochs: 2880 };
  const lines = hatanakaLines(options);
  const whole = await read(lines);
  expect(samplesOf(whole)).toEqual(samplesOf(await read(rinexLines(options))));
  expect(inspectFile(whole)).toMatchObject({ epochs: 2880, last_utc: '2021-03-04T23:59:12Z' });

  const half = await read(lines.slice(0, -1440 * 5 - 1), 'half.crx');
  expect(inspectFile(half).last_utc).toMatch(/^2021-03-04T11:5[89]/);
  expect(expectNoWrongValue(half, whole)).toBeGreaterThanOrEqual(1439 * 6);
  expect(half.problems).toMatchObject([{ severity: 'warning', file: 'half.crx' }]);
});

test('The file holds no SNR', async () => {
  const file = await read(rinexLines({ types: ['C1C', 'L1C'] }), 'quay.rnx');
  expect(inspectFile(file)).toMatchObject({ epochs: 6, snr: [] });
  expect(messagesOf(file)).toMatch(/^quay.rnx: .*no SNR.*Export it again.*convbin -os/);
});

test('A GLONASS slot is above 24, or its channel changed: the header is read', async () => {
  const header = [headerLine('  3 R03 -6 R26 -5 R28  7', 'GLONASS SLOT / FRQ #')];
  expect(observationsOf(await read(rinexLines({ header }))).glonassChannels).toEqual({
    R03: -6,
    R26: -5,
    R28: 7,
  });
});

test.each([rmc('000010.00'), gga('000010.00'), 'GNZDA,000010.00,04,03,2021,00,00'])(
  'NMEA uses GN talkers, lacks GGA, or numbers GLONASS 65 to 96 (%#)',
  async (time) => {
    const log = nmeaText([
      time,
      'GNGSV,1,1,03,05,12,140,41,65,20,100,38,96,9,10,33',
      'GLGSV,1,1,01,65,20,100,36,3',
    ]);
    const at = START_GPS_S + 10 + 18;
    expect([
      ...samplesOf(await readOne('log', log, { date: time.includes('GGA') ? '2021-03-04' : null })),
    ]).toEqual([
      [`G05 S1C ${at}`, 41],
      [`R01 S1C ${at}`, 38],
      [`R01 S2C ${at}`, 36],
      [`R32 S1C ${at}`, 33],
    ]);
  },
);
