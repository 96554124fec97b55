/** Small sound files of the formats that neither the simulator nor the readers' test helpers write. */
import { deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { headerLine, text } from '../support/observationText.ts';

const hours = Array.from({ length: 24 }, (_, hour) => hour);
const clock = (hour: number) => String(hour).padStart(2, '0');
const level = (hour: number) => Number((1.5 + Math.sin(hour / 2)).toFixed(3));
const iso = (hour: number) => `2021-03-14T${clock(hour)}:00:00`;
const table = (header: string, row: (hour: number) => string) => text([header, ...hours.map(row)]);

const KEPLER = [
  [1, 20, 4e-9, 1],
  [1e-6, 0.01, 1e-6, 5153.6],
  [345600, 1e-7, 2, 1e-7],
  [0.96, 200, 1, -8e-9],
  [1e-10, 1, 2147, 0],
  [2, 0, 0, 1],
  [345600, 4],
];
const GLONASS = [
  [25510, 0, 0, 0],
  [0, -0.2, 0, 5],
  [0, 3.57, 0, 0],
];

function navigation(version: number) {
  const fields = (values: number[]) =>
    values.map((value) => value.toExponential(11).replace('e', 'D').padStart(19)).join('');
  const record = (id: string, rows: number[][]) => [
    ...(version >= 4 ? [`> EPH ${id} ${id[0] === 'R' ? 'FDMA' : 'LNAV'}`] : []),
    (version < 3 ? `${id.slice(1)} 21  3  4  0  0  0.0` : `${id} 2021 03 04 00 00 00`) + fields([0, 0, 0]),
    ...rows.map((row) => ' '.repeat(version < 3 ? 3 : 4) + fields(row)),
  ];
  return text([
    headerLine(
      `${version.toFixed(2).padStart(9).padEnd(20)}N: GNSS NAV DATA    ${version < 3 ? '' : 'M'}`,
      'RINEX VERSION / TYPE',
    ),
    headerLine('', 'END OF HEADER'),
    ...record('G05', KEPLER),
    ...record('G06', KEPLER),
    ...(version < 3 ? [] : record('R03', GLONASS)),
  ]);
}

function matlab(isCompressed: boolean) {
  const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  const element = (type: number, data: Buffer) =>
    Buffer.concat([words(type, data.length), data, Buffer.alloc(-data.length & 7)]);
  const matrices = Object.entries({ snr_gps: 40, az_gps: 120, el_gps: 10 }).map(([name, value]) => {
    const values = Buffer.alloc(1440 * 2).fill(value, 0, 200);
    const parts = [
      element(6, words(6, 0)),
      element(5, words(1440, 2)),
      element(1, Buffer.from(name)),
      element(2, values),
    ];
    const matrix = element(14, Buffer.concat(parts));
    return isCompressed
      ? Buffer.concat([words(15, deflateSync(matrix).length), deflateSync(matrix)])
      : matrix;
  });
  return Buffer.concat([Buffer.from(`${'MATLAB 5.0 MAT-file'.padEnd(124)}\0\x01IM`), ...matrices]);
}

function workbook() {
  const word = (cell: string, value: string) => `<c r="${cell}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const rows = hours.map(
    (hour) =>
      `<row r="${hour + 2}">${word(`A${hour + 2}`, `${iso(hour)}Z`)}<c r="B${hour + 2}"><v>${level(hour)}</v></c></row>`,
  );
  const kinds = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${kinds}"><sheets><sheet name="Gauge" sheetId="1" r:id="r1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="r1" Type="${kinds}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData><row r="1">${word('A1', 'Time')}${word('B1', 'Level (m)')}</row>${rows.join('')}</sheetData></worksheet>`,
  };
  const files = Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)]));
  return zipSync(files, { level: 0, mtime: '2021-03-14' });
}

export const DOCUMENTS = {
  'navigation-2': navigation(2.11),
  'navigation-3': navigation(3.04),
  'navigation-4': navigation(4),
  'gps-2021-03-14.mat': matlab(false),
  'gps-2021-03-14-compressed.mat': matlab(true),
  'gauge.xlsx': workbook(),
  'semicolons.csv': table(
    'Pier gauge\n\nDate;Time (UTC);Level (cm)',
    (hour) => `14.03.2021;${clock(hour)}:00;${(100 * level(hour)).toFixed(1).replace('.', ',')}`,
  ),
  'day-of-year.txt': table('year doy hour level_m', (hour) => `2021 73 ${hour} ${level(hour)}`),
  'gauge.json': JSON.stringify(
    { data: hours.map((hour) => ({ time: `${iso(hour)}Z`, value: level(hour) })) },
    null,
    1,
  ),
  'gauge.html': `<table>${table('<tr><th>Time (UTC)</th><th>Level (m)</th></tr>', (hour) => `<tr><td>${iso(hour)}</td><td>${level(hour)}</td></tr>`)}</table>`,
  'snr.csv': table('gps_time,satellite,S1,S2', (hour) => `${iso(hour)},G04,${40 + level(hour)},30`),
  'angles.csv': table(
    'gps_time,satellite,azimuth_deg,elevation_deg',
    (hour) => `${iso(hour)},G04,${100 + hour},${5 + hour}`,
  ),
  'converted.csv': table(
    'gps_time,satellite,signal,azimuth_deg,elevation_deg,snr_dbhz',
    (hour) => `${iso(hour)},R04,R1,${100 + hour},${5 + hour},41`,
  ),
  'station.json': JSON.stringify(
    {
      station: 'pier',
      lat: 57.4,
      lon: 11.9,
      ht: 41,
      minH: 2,
      maxH: 8,
      e1: 5,
      e2: 15,
      azval2: [80, 190],
      freqs: [1, 20, 101],
    },
    null,
    1,
  ),
};
