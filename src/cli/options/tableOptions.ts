import { Option, type OptionValues } from 'commander';
import { unitsOf } from '../../core/formats/tables/units.ts';
import type { TableOptions } from '../../core/model/settings.ts';
import { parseTimeZone } from './values.ts';

export const TABLE_KINDS = ['gauge', 'wind'] as const;
export type TableKind = (typeof TABLE_KINDS)[number];

const DATE_ORDERS = ['day-first', 'month-first', 'year-first'];

/** The options that say how to read a gauge or wind table, by the key that each sets. */
export function tableOptions(kind: TableKind): [keyof TableOptions, Option][] {
  const flag = (name: string, help: string): Option => new Option(`--${kind}-${name}`, help);
  const columns = kind === 'gauge' ? 'its sensors' : 'its speed';
  // prettier-ignore
  return [
    ['unit', flag('unit <unit>', 'its unit').choices(unitsOf(kind))],
    ['timeZone', flag('utc-offset <zone>', 'its time zone, like -05:00 or Europe/Stockholm').argParser(parseTimeZone)],
    ['valueColumns', flag('column <columns>', `${columns}, by name or by number from 1`)],
    ['dateOrder', flag('date-order <order>', 'its dates').choices(DATE_ORDERS)],
    ['decimalMark', flag('decimal-mark <mark>', 'its numbers').choices(['.', ','])],
    ['station', flag('station <name>', 'which of the stations in it')],
    kind === 'gauge'
      ? ['downward', flag('downward', 'its values are distances down to the water')]
      : ['directionColumn', flag('direction-column <column>', 'its direction, by name or by number from 1')],
  ];
}

/** The options of one kind that were given. Columns are still as the user wrote them. */
export function givenTableOptions(
  kind: TableKind,
  values: OptionValues,
): { key: keyof TableOptions; flag: string; value: unknown }[] {
  return tableOptions(kind)
    .map(([key, option]) => ({ key, flag: `--${option.name()}`, value: values[option.attributeName()] }))
    .filter(({ value }) => value !== undefined);
}
