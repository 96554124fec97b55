import type { OptionValues } from 'commander';
import { applyFiles } from '../../core/formats/settings/apply.ts';
import type { LoadedFile } from '../../core/model/files.ts';
import { defaultSettings, switchPreset } from '../../core/model/presets.ts';
import type { Settings } from '../../core/model/settings.ts';
import { checkSettings } from '../../core/model/settingsSchema.ts';
import { wrongCall } from '../failure.ts';
import { assign, type Assignment } from '../options/assignment.ts';
import { assignmentsOf } from '../options/settingOptions.ts';
import { givenTableOptions, type TableKind } from '../options/tableOptions.ts';
import { tell } from '../output/terminal.ts';

/** Checked one by one, so that the message can name the option at fault. */
export function applyAssignments(settings: Settings, assignments: Assignment[]): Settings {
  return assignments.reduce((before, { flag, path, value }) => {
    const after = assign(before, path, value);
    const [fault] = checkSettings(after);
    if (fault) throw wrongCall(`${flag}: ${fault.message}`);
    return after;
  }, settings);
}

/** The preset's defaults, then settings and shapes files, then the options. */
export function settingsFrom(values: OptionValues, files: LoadedFile[]): Settings {
  const saved = applyFiles(defaultSettings(values.preset), files);
  const switched =
    values.preset && values.preset !== saved.preset ? switchPreset(saved, values.preset) : saved;
  return applyAssignments(switched, assignmentsOf(values));
}

function columnIndex(file: LoadedFile, flag: string, given: string): number {
  const columns = file.preview?.columns ?? [];
  const byName = columns.findIndex((name) => name.trim().toLowerCase() === given.toLowerCase());
  const index = /^\d+$/.test(given) && Number(given) <= columns.length ? Number(given) - 1 : byName;
  if (index >= 0) return index;
  const listed = columns.map((name, i) => `${i + 1} "${name}"`).join(', ');
  throw wrongCall(`${flag}: ${file.name} has no column "${given}".`, listed && `Its columns are ${listed}.`);
}

/** A name may hold commas of its own, so the whole text is tried before its parts. */
function columnIndices(file: LoadedFile, flag: string, given: string): number[] {
  const isOneName = file.preview?.columns.some((name) => name.trim() === given);
  return (isOneName ? [given] : given.split(',')).map((part) => columnIndex(file, flag, part.trim()));
}

/** The `--gauge-…` or `--wind-…` options as settings of the files that they describe. */
export function tableAssignments(kind: TableKind, values: OptionValues, files: LoadedFile[]): Assignment[] {
  return givenTableOptions(kind, values).flatMap(({ key, flag, value }) => {
    if (files.length === 0) {
      const cause = `${flag} has no effect, since no ${kind} file was found.`;
      tell({ severity: 'warning', cause, remedy: `Name the file with --${kind}.` });
    }
    const valueFor = (file: LoadedFile): unknown => {
      if (key === 'valueColumns') return columnIndices(file, flag, String(value));
      return key === 'directionColumn' ? columnIndex(file, flag, String(value)) : value;
    };
    return files.map((file) => ({ flag, path: ['files', file.name, key], value: valueFor(file) }));
  });
}

export function systemAssignments({ system }: OptionValues, files: LoadedFile[]): Assignment[] {
  const numbered = files.filter(
    ({ preview }) => system !== undefined && preview && preview.holds !== 'series',
  );
  return numbered.map(({ name }) => ({ flag: '--system', path: ['files', name, 'system'], value: system }));
}
