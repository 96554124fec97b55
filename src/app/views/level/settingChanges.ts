import type { Settings } from '../../../core/model/settings.ts';

export interface SettingChange {
  /** As in the settings file: `quality.pRatio`. */
  path: string;
  before: string;
  after: string;
}

function flatten(settings: Settings): Map<string, unknown> {
  return new Map(
    Object.entries(settings).flatMap(([group, value]: [string, unknown]): [string, unknown][] =>
      typeof value === 'object' && value !== null && !Array.isArray(value)
        ? Object.entries(value).map(([key, inner]) => [`${group}.${key}`, inner])
        : [[group, value]],
    ),
  );
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return 'not set';
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value === 'number') return String(Number(value.toPrecision(8)));
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) {
    if (value.length === 2 && typeof value[0] === 'number') return value.map(describe).join(' to ');
    return value.map(describe).join(', ') || 'none';
  }
  if ('rings' in value && 'name' in value) return `“${String(value.name)}”`;
  return Object.values(value).map(describe).join(' ');
}

export function settingChanges(before: Settings, after: Settings): SettingChange[] {
  const [first, second] = [flatten(before), flatten(after)];
  return [...new Set([...first.keys(), ...second.keys()])]
    .filter((path) => JSON.stringify(first.get(path)) !== JSON.stringify(second.get(path)))
    .map((path) => {
      const [was, is] = [describe(first.get(path)), describe(second.get(path))];
      return { path, before: was, after: is === was ? `${is}, edited` : is };
    });
}
