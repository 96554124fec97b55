/** Finds the tables in JSON, or in XML restated as JSON. */
import { isRecord, type JsonRecord } from '../../bytes/json.ts';
import { gridOf, MOST_TABLES, sampleIndices, trimRow, type Grid } from './grid.ts';

const DEEPEST = 12;
const MOST_NOTES = 500;
const MOST_COLUMNS = 200;

/** The one-letter keys of NOAA's data service. Its `s` is a speed beside a direction, and else a sigma. */
const SHORT_KEYS: Record<string, string | undefined> = { t: 'time', v: 'value', f: 'flags', q: 'quality' };
const SHORT_WIND_KEYS: typeof SHORT_KEYS = { ...SHORT_KEYS, s: 'wind speed', d: 'wind direction', g: 'gust' };

const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;
const isScalarList = (value: unknown): value is unknown[] => Array.isArray(value) && value.every(isScalar);
const textOf = (value: unknown): string =>
  isScalar(value) || isScalarList(value) ? String(value ?? '') : '';

function flatten(
  record: unknown,
  prefix: string = '',
  cells = new Map<string, string>(),
): Map<string, string> {
  for (const [key, value] of Object.entries(record ?? {})) {
    if (isRecord(value) && prefix.length < 100)
      flatten(value, key === 'properties' ? prefix : `${prefix}${key} `, cells);
    else cells.set(prefix + key, textOf(value));
  }
  return cells;
}

type Rows = Pick<Grid, 'rowCount' | 'row'>;

function withHeader(header: string[], count: number, row: (index: number) => string[]): Rows {
  return { rowCount: count + 1, row: (index) => trimRow(index === 0 ? header : row(index - 1)) };
}

/** `[{"time": …, "level": …}, …]` */
function recordRows(records: unknown[]): Rows {
  const sampled = sampleIndices(records.length).flatMap((index) => [...flatten(records[index]).keys()]);
  const keys = [...new Set(sampled)].slice(0, MOST_COLUMNS);
  const longNames = keys.includes('s') && keys.includes('d') ? SHORT_WIND_KEYS : SHORT_KEYS;
  const header = keys.map((key) => (key.length === 1 ? (longNames[key] ?? key) : key));
  return withHeader(header, records.length, (index) => {
    const cells = flatten(records[index]);
    return keys.map((key) => cells.get(key) ?? '');
  });
}

/** `{"columns": ["time", "level"], "units": […], "rows": [[…, …], …]}` */
function listRows(lists: unknown[][], parent: unknown): Rows {
  const headings = Object.entries(isRecord(parent) ? parent : {})
    .filter(([key, value]) => /column|field|header|unit/i.test(key) && !/type/i.test(key) && value !== lists)
    .map(([, value]) => (typeof value === 'string' ? value.split(',') : value))
    .filter((value) => isScalarList(value) && value.length === lists[0].length) as unknown[][];
  const header = lists[0].map((_, column) => headings.map((names) => textOf(names[column])).join(' '));
  // pandas keeps the times apart, as its index.
  const times =
    isRecord(parent) && isScalarList(parent.index) && parent.index.length === lists.length
      ? parent.index
      : null;
  const row = (index: number): string[] => [...(times ? [times[index]] : []), ...lists[index]].map(textOf);
  return withHeader(times ? ['time', ...header] : header, lists.length, row);
}

/** `{"0": …, "1": …}`, as pandas writes a column. */
function isNumbered(value: unknown): value is JsonRecord {
  return isRecord(value) && Object.keys(value).every((key) => /^\d{1,7}$/.test(key));
}

/** `{"time": […], "level": […]}`, perhaps with `{"level": "m"}` under a key that speaks of units. */
function columnRows(record: JsonRecord, parent: unknown): Rows | null {
  const lists = Object.entries(record)
    .map(([key, value]) => [key, isNumbered(value) ? Object.values(value) : value])
    .filter((entry): entry is [string, unknown[]] => isScalarList(entry[1]));
  const count = lists.reduce((most, [, list]) => Math.max(most, list.length), 0);
  const columns = lists.filter(([, list]) => list.length === count);
  if (columns.length < 2) return null;
  const units = flatten(Object.entries(parent ?? {}).find(([key]) => /units$/i.test(key))?.[1]);
  const header = columns.map(([key]) => (units.has(key) ? `${key} (${units.get(key)})` : key));
  return withHeader(header, count, (index) => columns.map(([, list]) => textOf(list[index])));
}

/** `{"2020-01-01T00:00Z": 1.2, …}` */
function keyedRows(record: JsonRecord, name: string): Rows | null {
  const keys = Object.keys(record);
  if (keys.length < 2 || !keys.every((key) => /^\d{4}.{4}/.test(key))) return null;
  const valuesAt = (time: string): unknown =>
    isScalar(record[time]) ? { [name || 'value']: record[time] } : record[time];
  return recordRows(keys.map((time) => Object.assign({ time }, valuesAt(time))));
}

function holdsTable(node: unknown, depth: number): boolean {
  if (isScalar(node) || depth > DEEPEST) return false;
  if (Array.isArray(node) && node.length > 2 && !node.some(isScalar)) return true;
  return Object.values(node as object).some((child) => holdsTable(child, depth + 1));
}

function rowsOf(node: object, parent: unknown, key: string): Rows | null {
  if (isRecord(node)) return holdsTable(node, 0) ? null : (keyedRows(node, key) ?? columnRows(node, parent));
  const list = node as unknown[];
  if (list.length > 0 && list.every(isScalarList)) return listRows(list, parent);
  return list.length > 1 && isRecord(list[0]) && !holdsTable(list[0], 0) ? recordRows(list) : null;
}

/** What a branch says outside its tables, as `unit unitCode: ft`. */
function notesOf(node: unknown, path: string[], notes: string[] = []): string[] {
  if (isScalar(node)) notes.push(`${path.slice(-2).join(' ')}: ${textOf(node)}`);
  else if (path.length < DEEPEST && !(Array.isArray(node) && node.length > 1)) {
    for (const [key, child] of Object.entries(node as object)) {
      if (notes.length < MOST_NOTES) notesOf(child, Array.isArray(node) ? path : [...path, key], notes);
    }
  }
  return notes;
}

function labelOf(notes: string[], fallback: string): string {
  const names = notes.flatMap((note) => /^[^:]*(?:name|station|site|id|type): (.+)/i.exec(note)?.[1] ?? []);
  return names.slice(0, 3).join(', ') || fallback;
}

export function treeGrids(root: unknown, format: string): Grid[] {
  const grids: Grid[] = [];
  const visit = (node: unknown, parent: unknown, path: string[], notes: string[]): void => {
    if (isScalar(node) || path.length > DEEPEST || grids.length >= MOST_TABLES) return;
    const rows = rowsOf(node as object, parent, path.at(-1) ?? '');
    if (rows) {
      grids.push({ ...gridOf(format, path.join(' / '), [], [...notes, ...path.slice(-1)]), ...rows });
      return;
    }
    const isList = Array.isArray(node) && node.length > 1;
    for (const [key, child] of Object.entries(node as object)) {
      const own = isList && !isScalar(child) ? notesOf(child, []) : [];
      visit(child, node, [...path, isList ? labelOf(own, `${Number(key) + 1}`) : key], [...own, ...notes]);
    }
  };
  visit(root, null, [], notesOf(root, []));
  return grids;
}
