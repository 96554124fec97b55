import { describe, expect, it } from 'vitest';
import { workbook, type SheetCell } from '../../../../support/documents.ts';
import { messagesOf, readOne } from '../../../../support/reading.ts';
import {
  comma,
  expectLevels,
  expectWind,
  gaugeOf,
  recordFrom,
  ROWS,
  tableText as table,
  type Row,
} from '../../../../support/tableRecord.ts';

const CLEAN = table('time_utc,water_level_m', (r) => `${r.iso},${r.m}`);
const SWEDISH = table('Tid (UTC);Havsvattenstånd (m) – Råö', (r) => `${r.iso};${comma(r.m)}`);
const timed = (heading: string, time: (row: Row) => string | number) =>
  table(`${heading},level_m`, (r) => `${time(r)},${r.m}`);
const valued = (heading: string, value: (row: Row) => string | number) =>
  table(`time;${heading}`, (r) => `${r.iso};${value(r)}`);
const sheet = (headings: string[], row: (row: Row) => SheetCell[]) => [headings, ...ROWS.map(row)];
const serial = (r: Row) => r.days + 25569;
const oneByte = (text: string, firstLetter: string, firstByte: number) =>
  Uint8Array.from(text, (letter) =>
    letter < '\x80' ? letter.charCodeAt(0) : letter.charCodeAt(0) - firstLetter.charCodeAt(0) + firstByte,
  );

// prettier-ignore
const SAVES: Record<string, Record<string, string | Uint8Array>> = {
  encodings: {
    'UTF-8 with a mark': `\ufeff${SWEDISH}`,
    'UTF-16, little-endian': Buffer.from(`\ufeff${SWEDISH}`, 'utf16le'),
    'UTF-16, big-endian': Buffer.from(`\ufeff${SWEDISH}`, 'utf16le').swap16(),
    'UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le'),
    'Windows-1252': Buffer.from(SWEDISH.replace('–', '\x96'), 'latin1'),
    'Windows-1251': oneByte(valued('уровень (см)', (r) => r.cm).replace('time', 'время'), 'а', 0xe0),
  },
  layouts: {
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    CR: CLEAN.replaceAll('\n', '\r'),
    'CR CR LF': CLEAN.replaceAll('\n', '\r\r\n'),
    'no last line ending': CLEAN.trimEnd(),
    tabs: CLEAN.replaceAll(',', '\t'),
    blanks: CLEAN.replaceAll(',', '   '),
    'tabs and decimal commas': CLEAN.replaceAll(',', '\t').replaceAll('.', ','),
    'quoted decimal commas': table('time_utc,water_level_m', (r) => `${r.iso},"${comma(r.m)}"`),
    'each line in one quoted cell': CLEAN.replace(/.+/g, '"$&"'),
    'a line that names the separator': `sep=;\n${SWEDISH}`,
    'titles, blank rows and a total': `Tide at the pier, June 2021\n\nChecked by,A. N.\n,\n${CLEAN.replace(/(T12:00.*\n)/g, '$1\n,\n')}Mean,0.4\n`,
    'empty columns around': CLEAN.replace(/.+/g, ',$&,,'),
    'semicolons after each line': CLEAN.replace(/.+/g, '$&;;'),
    'a level of something else first': table('time,Signal level (dB),level_m', (r) => `${r.iso},${r.index},${r.m}`),
    'a wrapped heading': CLEAN.replace('water_level_m', '"Water level\n(m)"'),
    'a row of units': table('Time,Level\nUTC,cm', (r) => `${r.iso},${r.cm}`),
    'values first': table('level_m,time', (r) => `${r.m},${r.iso}`),
    'newest first': table('time,level_m', (r) => `${r.iso},${r.m}`, ROWS.toReversed()),
    'sorted by level': table('time,level_m', (r) => `${r.iso},${r.m}`, ROWS.toSorted((a, b) => a.cm - b.cm)),
    'two copies joined': CLEAN + CLEAN,
    'a remark on some rows': table('time,level_m,remark', (r) => `${r.iso},${r.m}${r.index % 9 ? '' : ',"cleaned; 2 m of weed, removed"'}`),
  },
  times: {
    'date and time apart': timed('Date,Time (UTC)', (r) => r.at('YYYY-MM-DD,hh:mi')),
    'time before date': timed('Time (UTC),Date', (r) => r.at('hh:mi,YYYY-MM-DD')),
    'the date once a day': timed('Date,Time (UTC)', (r) => r.at(r.index % 48 ? ',hh:mi' : 'YYYY-MM-DD,hh:mi')),
    'six columns': timed('year,month,day,hour (UTC),minute,second', (r) => r.at('YYYY,M,D,hh,mi,ss')),
    'day first': timed('Time (UTC)', (r) => r.at('DD/MM/YYYY hh:mi')),
    'month first, with AM and PM': timed('Time (UTC)', (r) => r.at('M/D/YYYY h12:mi AP')),
    'named months': timed('Time (UTC)', (r) => r.at('"MON D, YYYY hh:mi"')),
    'midnight as a bare date': timed('Time (UTC)', (r) => r.at('YYYY-MM-DD hh:mi').replace(' 00:00', '')),
    'midnight as 24:00': timed('Date,Time (UTC)', (r) => (r.index % 48 ? r.at('YYYY-MM-DD,hh:mi') : r.at('YYYY-MM-DD,24:00', -1))),
    'compact ISO': timed('time', (r) => r.at('YYYYMMDDThhmissZ')),
    milliseconds: timed('time', (r) => new Date(r.utcS * 1000).toISOString()),
    'e-mail style': timed('time', (r) => `"${new Date(r.utcS * 1000).toUTCString()}"`),
    'day of year and clock': timed('year,doy,time (UTC)', (r) => r.at('YYYY,DDD,hh:mi')),
    'day of year and seconds': timed('year,doy,seconds of day (UTC)', (r) => `${r.at('YYYY,DDD')},${r.utcS % 86400}`),
    'day of year and decimal hours': timed('year,day_of_year,hour_utc', (r) => `${r.at('YYYY,DDD')},${(r.utcS % 86400) / 3600}`),
    'fractional day of year': timed('year,doy (UTC)', (r) => `2021,${(r.days - 18627).toFixed(6)}`),
    'ordinal date': timed('time', (r) => r.at('YYYY-DDDThh:mi:ssZ')),
    MJD: timed('MJD (UTC)', (r) => (r.days + 40587).toFixed(6)),
    'Julian date': timed('JD (UTC)', (r) => (r.days + 2440587.5).toFixed(6)),
    'decimal year': timed('decimal_year_utc', (r) => (2021 + (r.days - 18628) / 365).toFixed(9)),
    'decimal year to six places': timed('decimal_year_utc', (r) => (2021 + (r.days - 18628) / 365).toFixed(6)),
    'day of year to four places': timed('year,doy (UTC)', (r) => `2021,${(r.days - 18627).toFixed(4)}`),
    'year and day of year in one': timed('YYYYDDD,time (UTC)', (r) => r.at('YYYYDDD,hh:mi')),
    'a clock on day zero': timed('date,time (UTC)', (r) => r.at('YYYY-MM-DD,1899-12-31 hh:mi:ss')),
    'Unix nanoseconds': timed('epoch', (r) => `${r.utcS}000000000`),
    'Unix seconds': timed('unix_time', (r) => r.utcS),
    'spreadsheet days': timed('Excel date (UTC)', (r) => serial(r).toFixed(6)),
    'hours since': timed('hours since 2021-06-13 00:00 UTC', (r) => r.index / 2),
    'GPS week': timed('gps_week,seconds_of_week', (r) => `2162,${r.index * 1800 + 18}`),
  },
  'time zones': {
    'in each time': timed('time', (r) => `${r.at('YYYY-MM-DDThh:mi:ss', 5.5)}+05:30`),
    'in the heading': timed('Time (UTC-8)', (r) => r.at('YYYY-MM-DD hh:mi', -8)),
    'in a heading with underscores': timed('time_utc+01:00', (r) => r.at('YYYY-MM-DD hh:mi', 1)),
    'in words': timed('time_utc_minus_8', (r) => r.at('YYYY-MM-DD hh:mi', -8)),
    'as hours ahead': timed('Time (1 h ahead of UTC)', (r) => r.at('YYYY-MM-DD hh:mi', 1)),
    'in lower case': timed('time_est', (r) => r.at('YYYY-MM-DD hh:mi', -5)),
    'by name': timed('Time (Europe/Stockholm)', (r) => r.at('YYYY-MM-DD hh:mi', 2)),
    'in a note': `# Time zone: UTC+9\n${timed('time', (r) => r.at('YYYY-MM-DD hh:mi', 9))}`,
    'in a title': `Pier gauge, all times PST\n\n${timed('time', (r) => r.at('YYYY-MM-DD hh:mi', -8))}`,
    'in a column': timed('time,zone', (r) => r.at('YYYY-MM-DD hh:mi', 10) + ',AEST'),
    'as hours in a column': timed('time,utc_offset', (r) => r.at('YYYY-MM-DD hh:mi', 2) + ',2'),
    'not in a sensor’s offset': timed('Time (UTC),Offset', (r) => r.at('YYYY-MM-DD hh:mi') + ',-0.25'),
    'local beside UTC': timed('Local time,Time (UTC)', (r) => `${r.at('YYYY-MM-DD hh:mi', 3)},${r.at('YYYY-MM-DD hh:mi')}`),
  },
  units: {
    cm: valued('water_level_cm', (r) => r.cm),
    mm: valued('Sea level [mm]', (r) => r.mm),
    feet: valued('Level in feet', (r) => r.ft),
    'in each cell': valued('Level', (r) => `${r.cm} cm`),
    'in a column': valued('Level;Unit', (r) => `${r.mm};mm`),
    'in a note': `Units: centimetres\n${valued('Level', (r) => r.cm)}`,
    'in a title': `Water level at the pier (cm)\n\n${valued('Level', (r) => r.cm)}`,
    'in a note beside a height': `Sensor height 4.2 m; level in cm\n${timed('time', (r) => r.iso).replace('level_m', 'level').replace(/,(-?)(\d)\.(\d\d)0/g, ',$1$2$3')}`,
    'above the sea, in Italian': valued('Livello (m s.l.m.)', (r) => r.m),
    'after other words': valued('Level, temperature corrected (cm)', (r) => r.cm),
    'with a datum': valued('W (cm ü. N.N.)', (r) => r.cm),
    'thousands marks': valued('Level (mm)', (r) => r.mm.toLocaleString('en', { minimumFractionDigits: 1 })),
  },
  JSON: {
    records: JSON.stringify(ROWS.map((r) => ({ time_utc: r.iso, water_level_m: +r.m }))),
    columns: JSON.stringify({ time_utc: ROWS.map((r) => r.iso), water_level_m: ROWS.map((r) => +r.m) }),
    'a record to a line': table('', (r) => JSON.stringify({ time_utc: r.iso, water_level_m: r.m })),
    'lists under their headings': JSON.stringify(sheet(['time_utc', 'water_level_cm'], (r) => [r.iso, r.cm])),
    'keyed by time': JSON.stringify({ level_m: Object.fromEntries(ROWS.map((r) => [r.iso, +r.m])) }),
  },
  xlsx: {
    'times as text': workbook({ Tide: sheet(['time_utc', 'water_level_m'], (r) => [r.iso, +r.m]) }),
    'times as dates': workbook({ Tide: sheet(['time_utc', 'level_cm'], (r) => [{ days: serial(r), format: 'both' }, r.cm]) }),
    'date and clock apart': workbook({ Tide: sheet(['Date', 'Time (UTC)', 'Level (m)'], (r) => [{ days: Math.floor(serial(r)), format: 'date' }, { days: r.days % 1, format: 'clock' }, +r.m]) }),
    'a cover sheet and a title': workbook({ About: [['Pier gauge'], ['Height', 4.2]], Tide: [['June'], [], ...sheet(['time', 'level_m'], (r) => [r.iso, +r.m]).map((row) => [null, ...row])] }),
  },
};

describe.each(Object.entries(SAVES))('a gauge record saved again: %s', (_, saves) => {
  it.each(Object.entries(saves))('%s gives the same, with no warning', async (_, content) => {
    const file = await readOne('gauge', content);
    expectLevels(file);
    expect(file.problems.filter(({ severity }) => severity !== 'note')).toEqual([]);
  });
});

it('reads UTF-8 around a stray byte, and warns of it', async () => {
  const text = valued('Уровень (см)', (r) => r.cm);
  const file = await readOne('gauge', Buffer.concat([Buffer.from('# \xe9\n', 'latin1'), Buffer.from(text)]));
  expectLevels(file);
  expect(messagesOf(file)).toContain('names may be garbled');
});

describe('missing values', () => {
  const isGap = (r: Row) => r.index % 10 === 0;
  const MARKERS = [
    '',
    '-999',
    '-999.0',
    '-9999',
    '9999',
    '-99.99',
    '99.999',
    '-32767',
    '9.999',
    '-999.25',
    '-6999',
    '1e36',
    'NaN',
    'NA',
    '#N/A',
    'null',
    '-',
  ];

  it.each(MARKERS)('“%s” is none', async (marker) => {
    const file = await readOne(
      'gauge',
      valued('level_m', (r) => (isGap(r) ? marker : r.m)),
    );
    expectLevels(
      file,
      ROWS.filter((r) => !isGap(r)),
    );
  });

  it('takes the marker that a note gives', async () => {
    const file = await readOne(
      'gauge',
      `# Missing value: 5555\n${valued('level_mm', (r) => (isGap(r) ? 5555 : r.mm))}`,
    );
    expectLevels(
      file,
      ROWS.filter((r) => !isGap(r)),
    );
  });

  it('keeps −99 cm and 999 mm where they fit their neighbours', async () => {
    const lowTide = await readOne(
      'gauge',
      valued('level_cm', (r) => r.index - 130),
    );
    expect(gaugeOf(lowTide).sensors[0].levelM[31]).toBeCloseTo(-0.99, 9);
    const highTide = await readOne(
      'gauge',
      valued('level_mm', (r) => 3 * r.index + 900),
    );
    expect(gaugeOf(highTide).sensors[0].levelM[33]).toBeCloseTo(0.999, 9);
  });

  it('leaves out flagged values, and says so', async () => {
    const file = await readOne(
      'gauge',
      valued('level_m;QC', (r) => (isGap(r) ? '7.000;4' : `${r.m};1`)),
    );
    expectLevels(
      file,
      ROWS.filter((r) => !isGap(r)),
    );
    expect(messagesOf(file)).toMatch(/8 of the 72 values .* flagged/);
  });

  it('keeps a time while any sensor has a value', async () => {
    const file = await readOne(
      'gauge',
      valued('Radar (m);Bubbler (cm)', (r) => `${isGap(r) ? -999 : r.m};${r.cm + 10}`),
    );
    const { timeUtcS, sensors } = gaugeOf(file);
    expect(timeUtcS).toHaveLength(72);
    expect(sensors.map(({ name, levelM }) => [name, levelM[0]])).toEqual([
      ['Radar (m)', NaN],
      ['Bubbler (cm)', 0.5],
    ]);
  });
});

describe('a wind record', () => {
  it.each([
    ['m/s', 1],
    ['km/h', 3.6],
    ['knots', 1.943844],
    ['mph', 2.236936],
  ])('in %s', async (unit, factor) => {
    expectWind(
      await readOne(
        'wind',
        valued(`Wind (${unit});Direction`, (r) => `${r.speed * factor};${r.direction}`),
      ),
    );
  });

  it('with units in its cells', async () => {
    expectWind(
      await readOne(
        'wind',
        valued('Wind;Direction', (r) => `${r.speed} m/s;${r.direction} deg`),
      ),
    );
  });
});

describe('local time through a change of the clocks', () => {
  const rows = recordFrom('2021-10-30T12:00:00Z');
  const wall = (r: Row) => r.at('YYYY-MM-DD hh:mi', r.iso < '2021-10-31T01' ? 2 : 1);

  it.each([
    ['oldest', rows],
    ['newest', rows.toReversed()],
  ])('places the repeated hour, %s first', async (_, ordered) => {
    const file = await readOne(
      'gauge',
      table('Time (CET/CEST),level_m', (r) => `${wall(r)},${r.m}`, ordered),
    );
    expectLevels(file, rows);
    expect(messagesOf(file)).toContain('The clocks went back on 2021-10-31');
  });

  it('takes CST beside CDT for North America’s', async () => {
    const time = (r: Row) =>
      r.index < 30 ? `${r.at('YYYY-MM-DD hh:mi', -5)},CDT` : `${r.at('YYYY-MM-DD hh:mi', -6)},CST`;
    expectLevels(await readOne('gauge', timed('time,tz', time)));
  });
});
