import type { LoadedFile, Question } from '../../core/model/files.ts';
import type { Problem } from '../../core/model/problem.ts';
import { tableOptions } from '../options/tableOptions.ts';
import { kindOf } from './loadInputs.ts';

function quoted(text: string): string {
  return /^[\w+\-:./,=]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

function flagFor(file: LoadedFile, key: string, value: unknown): string {
  if (key === 'system' || key === 'date') return `--${key} ${value}`;
  const option = tableOptions(kindOf(file) === 'wind' ? 'wind' : 'gauge').find(([own]) => own === key)?.[1];
  if (!option || value === false)
    return `--set ${quoted(`files.${file.name}.${key}=${key === 'kind' ? value : JSON.stringify(value)}`)}`;
  if (value === true) return `--${option.name()}`;
  const text =
    typeof value === 'string'
      ? value
      : [value]
          .flat()
          .map((column) => Number(column) + 1)
          .join(',');
  return `--${option.name()} ${quoted(text)}`;
}

/** An open question, with the options that give each answer. */
export function questionProblem(file: LoadedFile, { text, answers }: Question): Problem {
  const lines = answers.map(({ label, options }) => {
    const flags = Object.entries(options).map(([key, value]) => flagFor(file, key, value));
    return `\n    ${flags.join(' ')}   (${label})`;
  });
  return {
    severity: 'warning',
    file: file.name,
    cause: text,
    remedy: `Answer with one of:${lines.join('')}`,
  };
}
