import { Option, type OptionValues } from 'commander';
import type { Assignment } from './assignment.ts';
import {
  orAuto,
  parseCodes,
  parseDurationS,
  parseNumber,
  parsePosition,
  parseRange,
  parseSectors,
} from './values.ts';

/** An option that stands for one setting. */
interface SettingOption {
  path: string;
  option: Option;
}

function setting(
  path: string,
  flags: string,
  help: string,
  values: string[] | ((text: string) => unknown),
): SettingOption {
  const option = new Option(flags, help);
  return { path, option: Array.isArray(values) ? option.choices(values) : option.argParser(values) };
}

const DATUMS = ['mean', 'gauge', 'local', 'ellipsoid', 'geoid'];

// prettier-ignore
export const MASK_OPTIONS = [
  setting('mask.azimuthDeg', '--azimuth <sectors>', 'degrees from north, like 50-140,150-240 or 300-40', orAuto(parseSectors)),
  setting('mask.elevationDeg', '--elevation <range>', 'degrees, like 5-13', orAuto(parseRange)),
  setting('mask.heightM', '--height <range>', 'metres from the antenna down to the water, like 3-9', orAuto(parseRange)),
];

// prettier-ignore
export const METHOD_OPTIONS = [
  setting('signals', '--signals <list>', 'system letter and RINEX band, like G1,G2,R1,E5 (default: all)', orAuto(parseCodes)),
  setting('excluded.satellites', '--exclude <satellites>', 'satellites to leave out, like G04,R12', parseCodes),
  setting('quality.pRatio', '--p-ratio <ratio>', 'largest second peak, as a share of the first (default: 0.6)', parseNumber),
  setting('level.method', '--method <name>', 'how arcs become a level', ['phase', 'spline', 'arc']),
  setting('level.smoothingPeriodS', '--smoothing <period>', 'the period that the curve halves, like 90min (default: from the data)', orAuto(parseDurationS)),
  setting('level.stepS', '--step <duration>', 'between the rows of level.csv (default: 6min)', parseDurationS),
  setting('datum.antennaHeightM', '--antenna-height <metres>', 'above a local datum; implies --datum local', parseNumber),
  setting('datum.kind', '--datum <kind>', 'what the level is measured from', DATUMS),
];

// prettier-ignore
export const STATION_OPTIONS = [
  setting('station.position', '--position <lat,lon,height>', 'degrees, and metres above the ellipsoid (default: from the files)', orAuto(parsePosition)),
  setting('station.date', '--date <YYYY-MM-DD>', 'for files that carry no date (default: from the name)', String),
  setting('station.name', '--station <name>', 'which station, where the files hold several', String),
];

/** In the order in which they act, so that `--set` has the last word. */
export function assignmentsOf(values: OptionValues): Assignment[] {
  const given = [...MASK_OPTIONS, ...METHOD_OPTIONS, ...STATION_OPTIONS]
    .map(({ path, option }) => ({
      flag: `--${option.name()}`,
      path: path.split('.'),
      value: values[option.attributeName()],
    }))
    .filter(({ value }) => value !== undefined)
    .map((assignment) => (assignment.value === 'auto' ? { ...assignment, value: null } : assignment));
  const local = { flag: '--antenna-height', path: ['datum', 'kind'], value: 'local' };
  return [...(values.antennaHeight === undefined ? [] : [local]), ...given, ...(values.set ?? [])];
}
