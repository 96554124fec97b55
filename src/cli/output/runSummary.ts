import { compareBySystem } from '../../core/gnss/signals.ts';
import { formatUtc } from '../../core/gnss/time.ts';
import type { Agreement, Analysis } from '../../core/model/results.ts';
import type { Range, Settings } from '../../core/model/settings.ts';
import { quantile } from '../../core/numeric/statistics.ts';
import { counted, labelled } from './terminal.ts';

type Line = [label: string, value: string];

function rangeText(range: Range): string {
  return range.map((end) => Number(end.toFixed(2))).join('-');
}

/** As options, so that it can be pasted into the next call and changed. */
function maskLines({ settings: { mask } }: Analysis, given: Settings['mask']): Line[] {
  const parts = [
    {
      found: !given.azimuthDeg,
      text: mask.azimuthDeg && `--azimuth ${mask.azimuthDeg.map(rangeText).join(',')}`,
    },
    { found: !given.elevationDeg, text: mask.elevationDeg && `--elevation ${rangeText(mask.elevationDeg)}` },
    { found: !given.heightM, text: mask.heightM && `--height ${rangeText(mask.heightM)}` },
  ];
  const joined = (found: boolean): string =>
    parts.flatMap((part) => (part.found === found && part.text ? [part.text] : [])).join(' ');
  return [
    ['Mask given', joined(false)],
    ['Mask found', joined(true)],
  ];
}

function arcsText({ arcs }: Analysis): string {
  const accepted = arcs.filter((arc) => arc.accepted);
  const signals = [...new Set(accepted.map((arc) => arc.signal))].sort(compareBySystem).join(', ');
  return `${accepted.length} accepted of ${arcs.length}${signals && `, on ${signals}`}`;
}

function levelText({ level: { timeUtcS, method } }: Analysis): string {
  if (timeUtcS.length === 0) return 'none';
  const span = `${formatUtc(timeUtcS[0])} to ${formatUtc(timeUtcS[timeUtcS.length - 1])}`;
  return `${counted(timeUtcS.length, 'row')} (${[...new Set(method)].join(' and ')}), ${span}`;
}

/** The quickest check that the surface is the water, and the tide a likely one. */
function heightText({ level: { heightM } }: Analysis): string {
  if (heightM.length === 0) return '';
  const [least, median, most] = [0, 0.5, 1].map((fraction) => quantile(heightM, fraction).toFixed(2));
  return `${least} to ${most} m below the antenna, median ${median} m`;
}

function agreementText({ rmsM, correlation }: Agreement): string {
  if (Number.isNaN(rmsM)) return '';
  return `${(100 * rmsM).toFixed(2)} cm RMS${Number.isNaN(correlation) ? '' : `, correlation ${correlation.toFixed(4)}`}`;
}

/** A few lines for people. `given` is the mask before anything was found. */
export function runSummary(analysis: Analysis, given: Settings['mask']): string {
  const { station, comparison, datum, level } = analysis;
  const lines: Line[] = [
    ['Station', `${station.name ?? ''}${station.simulated ? ' (simulated)' : ''}`.trim()],
    ...maskLines(analysis, given),
    ['Arcs', arcsText(analysis)],
    ['Level', levelText(analysis)],
    ['Water', heightText(analysis)],
    ['Datum', level.timeUtcS.length > 0 ? `Level ${datum.label}. ${datum.note}`.trim() : ''],
    ['Level − gauge', comparison ? agreementText(comparison.level) : ''],
    ['Arcs − gauge', comparison ? agreementText(comparison.arcs) : ''],
  ];
  return labelled(lines.filter(([, value]) => value !== ''));
}
