/** Small observation files for tests, written apart from the product's own writer. */
import { calendarToGps } from '../../src/core/gnss/time.ts';

export const START_GPS_S = calendarToGps(2021, 3, 4);
export const headerLine = (text: string, label: string) => text.padEnd(60) + label;

export interface Sample {
  version: number;
  types: string[];
  satellites: string[];
  epochs: number;
  firstEpoch: number;
  fileSystem: string;
  header: string[];
}

function sampleOf(options: Partial<Sample>): Sample {
  const version = options.version ?? 3.04;
  return {
    version,
    types: version < 3 ? ['C1', 'L1', 'S1', 'P2', 'L2', 'D2', 'S2'] : ['C1C', 'S1C', 'L2W', 'S2W'],
    satellites: ['G01', 'G07', 'R03'],
    epochs: 6,
    firstEpoch: 0,
    fileSystem: 'M',
    header: [
      headerLine('PIER', 'MARKER NAME'),
      headerLine('  3370000.0000   711000.0000  5350000.0000', 'APPROX POSITION XYZ'),
    ],
    ...options,
  };
}

/** Epochs are 30 s apart. */
export function valueAt(epoch: number, satellite: string, type: string, index: number) {
  const varying = (epoch * epoch * 7 + Number(satellite.slice(1)) * 5 + index * 3) % 80;
  return type[0] === 'S' ? 30 + varying / 4 : 21_000_000.125 + 900 * epoch + varying;
}

const pad = (value: number, width: number) => String(value).padStart(width);

function groups<Item>(items: Item[], size: number) {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
}

export function typeLines(version: number, types: string[], systems: string[]) {
  const count = (line: number, first: string) => (line === 0 ? first + pad(types.length, 5) : ' '.repeat(6));
  if (version < 3) {
    return groups(types, 9).map((names, line) =>
      headerLine(count(line, ' ') + names.map((name) => name.padStart(6)).join(''), '# / TYPES OF OBSERV'),
    );
  }
  return systems.flatMap((system) =>
    groups(types, 13).map((names, line) =>
      headerLine(`${count(line, system)} ${names.join(' ')}`, 'SYS / # / OBS TYPES'),
    ),
  );
}

function headerLines({ version, types, satellites, fileSystem, header }: Sample) {
  return [
    headerLine(
      `${version.toFixed(2).padStart(9).padEnd(20)}OBSERVATION DATA    ${fileSystem}`,
      'RINEX VERSION / TYPE',
    ),
    ...header,
    ...typeLines(version, types, [...new Set(satellites.map((id) => id[0]))]),
    headerLine('', 'END OF HEADER'),
  ];
}

export function epochLine(version: number, epoch: number, flag: number, count: number) {
  const clock = [3, 4, Math.floor(epoch / 120), Math.floor(epoch / 2) % 60]
    .map((part) => pad(part, 3))
    .join('');
  const second = (30 * (epoch % 2)).toFixed(7).padStart(11);
  return `${version < 3 ? ' 21' : '> 2021'}${clock}${second}  ${flag}${pad(count, 3)}`;
}

const epochsOf = ({ epochs, firstEpoch }: Sample) =>
  Array.from({ length: epochs }, (_, at) => firstEpoch + at);

export function rinexBody(options: Partial<Sample> = {}) {
  const sample = sampleOf(options);
  const { version, types, satellites } = sample;
  return epochsOf(sample).flatMap((epoch) => {
    const first = epochLine(version, epoch, 0, satellites.length);
    const fields = (id: string) =>
      types.map((type, index) => `${valueAt(epoch, id, type, index).toFixed(3).padStart(14)}  `);
    if (version >= 3) return [first, ...satellites.map((id) => (id + fields(id).join('')).trimEnd())];
    return [
      ...groups(satellites, 12).map((ids, line) => (line === 0 ? first : ' '.repeat(32)) + ids.join('')),
      ...satellites.flatMap((id) => groups(fields(id), 5).map((line) => line.join('').trimEnd())),
    ];
  });
}

export const rinexLines = (options: Partial<Sample> = {}) => [
  ...headerLines(sampleOf(options)),
  ...rinexBody(options),
];

export function hatanakaBody(options: Partial<Sample> = {}) {
  const sample = sampleOf(options);
  const { version, types, satellites, firstEpoch } = sample;
  const textAt = (epoch: number) =>
    epochLine(version, epoch, 0, satellites.length).padEnd(version < 3 ? 32 : 41) + satellites.join('');
  const changes = (from: string, to: string) =>
    [...to].map((now, at) => (now === from[at] ? ' ' : now === ' ' ? '&' : now)).join('');
  return epochsOf(sample).flatMap((epoch) => {
    const field = (id: string, type: string, index: number) => {
      const difference = (at: number, order: number): number =>
        order === 0
          ? 1000 * valueAt(at, id, type, index)
          : difference(at, order - 1) - difference(at - 1, order - 1);
      return (epoch === firstEpoch ? '3&' : '') + difference(epoch, Math.min(3, epoch - firstEpoch));
    };
    return [
      epoch === firstEpoch
        ? textAt(epoch).replace(/^ /, '&')
        : changes(textAt(epoch - 1), textAt(epoch)).trimEnd(),
      '',
      ...satellites.map((id) => types.map((type, index) => field(id, type, index)).join(' ')),
    ];
  });
}

export function hatanakaLines(options: Partial<Sample> = {}) {
  const sample = sampleOf(options);
  return [
    headerLine(
      `${sample.version < 3 ? '1.0' : '3.0'}                 COMPACT RINEX FORMAT`,
      'CRINEX VERS   / TYPE',
    ),
    headerLine('test', 'CRINEX PROG / DATE'),
    ...headerLines(sample),
    ...hatanakaBody(options),
  ];
}

export const text = (lines: string[]) => `${lines.join('\n')}\n`;

/** Adds `$` and the checksum to each sentence. */
export function nmeaText(sentences: string[]) {
  const checksum = (body: string) => Buffer.from(body).reduce((sum, byte) => sum ^ byte, 0);
  return text(
    sentences.map((body) => `$${body}*${checksum(body).toString(16).toUpperCase().padStart(2, '0')}`),
  );
}

export const rmc = (time: string, date = '040321', status = 'A') =>
  `GNRMC,${time},${status},5723.700,N,01155.500,E,0.0,,${date},,,A`;
export const gga = (time: string, place = '5723.700,N,01155.500,E', quality = 1) =>
  `GNGGA,${time},${place},${quality},12,0.7,8.5,M,36.5,M,,`;

export const SNR_LINES = [
  '  5   10.2500  140.5000      30.0  0.006000   0.00  41.25  35.50   0.00   0.00   0.00',
  '112   20.0000  -10.0000      30.0 -0.006000   0.00  39.00   0.00   0.00   0.00   0.00',
  '203    7.5000  200.0000      30.0  0.004000  36.00  37.00   0.00  35.00  34.00  38.00',
  '321    8.0000  210.0000      45.0  0.004000  31.00   0.00  32.00   0.00   0.00   0.00',
  '  5   10.3400  140.6000      45.0  0.006000   0.00  42.00   0.00   0.00   0.00   0.00',
];
