import { formatUtc } from '../gnss/time.ts';
import type { Gauge, LoadedFile, Wind } from '../model/files.ts';
import type { Problem } from '../model/problem.ts';
import type { WaterSeries } from '../model/tides.ts';
import { type GaugeRecord, mergeGauges } from './gaugeRecord.ts';
import { findMisreading, type Misreading } from './misreading.ts';
import { cacheByContents } from './records.ts';

export type FileOf<Content> = LoadedFile & { content: Content };

const UNITS = [
  { symbol: 'm', name: 'metres', lengthM: 1 },
  { symbol: 'cm', name: 'centimetres', lengthM: 0.01 },
  { symbol: 'mm', name: 'millimetres', lengthM: 0.001 },
  { symbol: 'ft', name: 'feet', lengthM: 0.3048 },
];

/** Samples further apart than this say nothing of the tide between them. */
const COARSEST_STEP_S = 3 * 3600;

const recordOfOneFile = cacheByContents(mergeGauges);

/** The zone that a table was read in, moved by some hours; null for a named zone, whose offset varies. */
function movedZone(timeZone: string, hours: number): string | null {
  const parts = /^(?:UTC)?(?:([+-])(\d\d):?(\d\d))?$/.exec(timeZone);
  if (!parts) return null;
  const [, sign = '+', ownHours = '0', ownMinutes = '0'] = parts;
  const minutes = (sign === '-' ? -1 : 1) * (60 * +ownHours + +ownMinutes) + 60 * hours;
  const clock = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return `${minutes < 0 ? '-' : '+'}${clock}`;
}

function shiftAdvice(file: LoadedFile, aheadHours: number): [change: string, action: string] {
  const hours = Math.abs(aheadHours);
  const zone = movedZone(file.preview?.understood.timeZone ?? 'UTC', aheadHours);
  return [
    `its times ${hours} ${hours === 1 ? 'hour' : 'hours'} ${aheadHours > 0 ? 'earlier' : 'later'}`,
    zone ? `set its time zone to ${zone} (--gauge-utc-offset ${zone})` : 'correct its time zone',
  ];
}

function describeMisreading(file: LoadedFile, found: Misreading, unit: (typeof UNITS)[number]): Problem {
  const advice: [change: string, action: string][] = [];
  if (found.aheadHours !== 0) advice.push(shiftAdvice(file, found.aheadHours));
  if (found.scale !== 1) {
    advice.push([
      `its values in ${unit.name}`,
      `set its unit to ${unit.symbol} (--gauge-unit ${unit.symbol})`,
    ]);
  }
  if (found.sign < 0) {
    const way = file.preview?.understood.downward ? 'levels, not distances' : 'distances';
    advice.push([
      'its sign reversed',
      `mark its values as ${way} down to the water (the “downward” setting)`,
    ]);
  }
  const centimetres = (lengthM: number): string => `${(100 * lengthM).toFixed(1)} cm`;
  return {
    severity: 'warning',
    file: file.name,
    cause:
      `The gauge fits much better with ${advice.map(([change]) => change).join(' and ')}: ` +
      `${centimetres(found.betterRmsM)} RMS against ${centimetres(found.rmsM)}.`,
    remedy: `If that is how the file was written, ${advice.map(([, action]) => action).join(' and ')}.`,
  };
}

function coarseWarning(file: LoadedFile, record: GaugeRecord): Problem {
  return {
    severity: 'warning',
    file: file.name,
    cause: `The gauge has a value only every ${Math.round(record.maxGapS / 2 / 3600)} hours, too few to follow a tide.`,
    remedy: 'For a fair comparison, use hourly or faster readings.',
  };
}

/** Warns of a gauge file that is too coarse, or seems to be in another time zone, unit or sign. */
export function checkGauge(file: FileOf<Gauge>, level: WaterSeries): Problem[] {
  const record = recordOfOneFile([file.content]);
  if (record.maxGapS > 2 * COARSEST_STEP_S) return [coarseWarning(file, record)];
  const readIn = UNITS.find((unit) => unit.symbol === file.preview?.understood.unit) ?? UNITS[0];
  const scales = UNITS.map((unit) => unit.lengthM / readIn.lengthM);
  const found = findMisreading(record, level, scales);
  return found ? [describeMisreading(file, found, UNITS[scales.indexOf(found.scale)])] : [];
}

/** For a gauge or wind file that has no value at the time of any of the data. */
export function noOverlapWarning({ name, content }: FileOf<Gauge | Wind>, dataUtcS: Float64Array): Problem {
  const span = (timeUtcS: Float64Array): string =>
    `${formatUtc(timeUtcS[0])} to ${formatUtc(timeUtcS[timeUtcS.length - 1])}`;
  return {
    severity: 'warning',
    file: name,
    cause: `The ${content.kind} record (${span(content.timeUtcS)}) does not overlap the GNSS data (${span(dataUtcS)}), so it is not used.`,
    remedy: `Add a ${content.kind} file for those days, or check this one’s time zone and the order of day and month.`,
  };
}
