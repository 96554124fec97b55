/** The kinds of value that settings hold. Each rule's message finishes a sentence that starts "It". */
import * as z from 'zod/mini';
import type { Range } from './settings.ts';

export const yesNo = z.boolean('must be true or false');

export function between(least: number, most: number, unit: string = ''): z.ZodMiniType<number> {
  const rule = `must be a number from ${least} to ${most} ${unit}`.trimEnd();
  return z
    .number(rule)
    .check(z.refine((value) => value >= least && value <= most, { error: rule, abort: true }));
}

export function whole(least: number, most: number): z.ZodMiniType<number> {
  const rule = `must be a whole number from ${least} to ${most}`;
  return z.number(rule).check(z.refine((value) => value % 1 === 0 && value >= least && value <= most, rule));
}

export function text(description: string, isValid: (value: string) => boolean): z.ZodMiniType<string> {
  const rule = `must be ${description}`;
  return z.string(rule).check(z.refine(isValid, rule));
}

export const calendarDate = text(
  'a date such as "2015-01-31"',
  (date) => /^\d{4}-\d\d-\d\d$/.test(date) && new Date(date).toJSON()?.startsWith(date) === true,
);

export function choice<const Value extends string | number>(values: Value[]): z.ZodMiniType<Value> {
  return z.literal(values, `must be ${values.map((value) => JSON.stringify(value)).join(' or ')}`);
}

export function pair(first: z.ZodMiniType<number>, second: z.ZodMiniType<number>): z.ZodMiniType<Range> {
  return z.tuple([first, second], 'must be a pair of numbers in square brackets');
}

export function range(end: z.ZodMiniType<number>): z.ZodMiniType<Range> {
  return pair(end, end).check(
    z.refine(([from, to]) => from < to, 'must go from a lower value to a higher one'),
  );
}

export function list<Item>(item: z.ZodMiniType<Item>, fewest: number, most: number): z.ZodMiniType<Item[]> {
  const rule = `must be a list of ${fewest === 0 ? 'up' : fewest} to ${most} entries`;
  const fits = (value: unknown): boolean =>
    Array.isArray(value) && value.length >= fewest && value.length <= most;
  // The length is tested first, so that a huge list does not give a fault for each entry.
  return z.pipe(z.custom<unknown[]>(fits, rule), z.array(item));
}

/** A misspelt key is refused, since ignoring it would silently leave the default in force. */
export function group<Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
): z.ZodMiniObject<Shape, z.core.$strict> {
  const keys = Object.keys(shape).join(', ');
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `"${issue.keys[0].slice(0, 60)}" is not a setting. The keys here are ${keys}.`
        : `must be an object with the keys ${keys}`,
  });
}
