import { Refusal } from '../../reader.ts';
import { quote, quoteAll, type Findings } from '../findings.ts';
import type { Column, Table } from '../table.ts';
import { holdsNumbers, KIND_ANSWERS } from './kind.ts';
import { PROVISIONAL, roleOf, type Role } from './roles.ts';

export interface ValueColumns {
  values: Column[];
  /** Fills the rows for which the one column of values has none yet. */
  provisional?: Column;
  direction?: Column;
}

const labelsOf = (columns: Column[]): string => quoteAll(columns.map(({ label }) => label));

function askWhich(columns: Column[], quantity: string, findings: Findings): Refusal {
  const answers = columns
    .slice(0, 30)
    .map(({ label, index }) => ({ label, options: { valueColumns: [index] } }));
  return findings.stopToAsk(
    { text: `Which column holds the ${quantity}?`, answers },
    `It is not clear which column holds the ${quantity}: it may be ${labelsOf(columns).replace(/ and (?!.* and )/, ' or ')}.`,
    `If this is a gauge or wind record, choose the column ${findings.where('column')}. If not, leave the file out.`,
  );
}

/** `P1 (m)` and `P2 (m)` are sensors of one gauge. */
function areSiblings(columns: Column[]): boolean {
  const stems = columns.map(({ words }) => words.replace(/\d+|\b[a-e]\b/g, ''));
  return columns[0].words !== '' && new Set(stems).size === 1;
}

function firstFilled(columns: Column[], roles: Role[]): Column[] {
  const groups = roles.map((role) => columns.filter((column) => roleOf(column) === role));
  return groups.find(({ length }) => length > 0) ?? [];
}

function gaugeColumns(numeric: Column[], findings: Findings): ValueColumns {
  const best = firstFilled(numeric, ['level', 'length', 'value', 'predicted', 'unknown']);
  if (best.length === 0) return { values: [] };
  const role = roleOf(best[0]);
  if (best.length > 1 && role !== 'level' && (role === 'predicted' || !areSiblings(best)))
    throw askWhich(best, 'measured water level', findings);
  const final = best.filter(({ words }) => !PROVISIONAL.test(words));
  const provisional =
    final.length === 1 && best.length === 2 ? best.find((column) => column !== final[0]) : undefined;
  const values = provisional ? final : best;
  const rivals = numeric.filter(
    (column) => !best.includes(column) && ['predicted', 'length', 'value'].includes(roleOf(column)),
  );
  const remedy = `To use other columns, choose them ${findings.where('column')}.`;
  if (rivals.length > 0) {
    const why = rivals.every((column) => roleOf(column) === 'predicted')
      ? ', as predicted and not observed'
      : '';
    findings.warn(
      `The water level was taken from ${labelsOf(values)}. Left out${why}: ${labelsOf(rivals)}.`,
      remedy,
    );
  }
  if (provisional)
    findings.note(`Where ${quote(final[0].label)} is empty, ${quote(provisional.label)} was used.`);
  if (values.length > 1) findings.note(`${labelsOf(values)} were read as sensors of one gauge. ${remedy}`);
  return { values, provisional };
}

function windColumns(numeric: Column[], findings: Findings): ValueColumns {
  const speeds = firstFilled(numeric, ['speed', 'value', 'unknown']);
  if (speeds.length > 1) throw askWhich(speeds, 'wind speed', findings);
  return { values: speeds };
}

function columnAt({ columns }: Table, index: number, findings: Findings): Column {
  if (index < columns.length) return columns[index];
  const cause = `Column ${index + 1} was chosen, but the table has only ${columns.length}.`;
  throw new Refusal(cause, `Choose again ${findings.where('column')}.`);
}

/** With nothing to say what the table is, only a bare series of times and values is taken for a gauge. */
function assumeGauge(numeric: Column[], findings: Findings): void {
  const possible = firstFilled(numeric, ['value', 'unknown']);
  const chosen = findings.options.valueColumns;
  if (!chosen && possible.length > 0 && (possible.length > 1 || roleOf(possible[0]) === 'unknown')) {
    throw findings.stopToAsk(
      { text: 'What does this table hold?', answers: KIND_ANSWERS },
      `Nothing says that this table holds water level or wind: its numbers are in ${labelsOf(possible)}.`,
      'If it does, say which in the file’s preview, or name it with --gauge or --wind. If not, leave it out.',
    );
  }
  if (!chosen && possible.length === 0) return;
  findings.understood.kind = 'gauge';
  findings.warn(
    'The file does not say what its values are, so they were read as water level.',
    'If they are wind speeds, say so in the file’s preview, or name it with --wind.',
  );
}

/** `free` are the columns that do not hold the time. */
export function findValueColumns(table: Table, free: Column[], findings: Findings): ValueColumns {
  const { options, understood } = findings;
  const numeric = free.filter((column) => holdsNumbers(column) && column.index !== options.directionColumn);
  if (!understood.kind) assumeGauge(numeric, findings);
  const isWind = understood.kind === 'wind';
  const chosen = options.valueColumns
    ?.slice(0, isWind ? 1 : undefined)
    .map((index) => columnAt(table, index, findings));
  const found = chosen ? { values: chosen } : (isWind ? windColumns : gaugeColumns)(numeric, findings);
  if (found.values.length === 0) {
    const quantity = { gauge: 'water level', wind: 'wind speed', any: 'water level or wind speed' }[
      understood.kind ?? 'any'
    ];
    throw new Refusal(
      `No column holds numbers that look like ${quantity}. The columns are ${labelsOf(table.columns)}.`,
      `If one does, choose it ${findings.where('column')}. If not, leave the file out.`,
    );
  }
  understood.valueColumns = found.values.map(({ index }) => index);
  if (!isWind) return found;
  const index =
    options.directionColumn ??
    free.find((column) => roleOf(column) === 'direction' && column.content !== 'empty')?.index ??
    -1;
  understood.directionColumn = index;
  return { ...found, direction: index < 0 ? undefined : columnAt(table, index, findings) };
}
