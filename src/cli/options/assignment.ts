import { InvalidArgumentError } from 'commander';

/** One setting given on the command line. */
export interface Assignment {
  flag: string;
  path: string[];
  value: unknown;
}

/** A bare word stands for that text, which spares the shell's quotes. */
function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (!/^\s*[[{"]/.test(text)) return text;
    throw new InvalidArgumentError('The value is not valid JSON. Put the whole of it in single quotes.');
  }
}

/** `key.path=json`. In `files.NAME.key`, the name may hold dots of its own. */
export function parseAssignment(text: string): Assignment {
  const [, key, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!key) throw new InvalidArgumentError('Write KEY=VALUE, like quality.peakToNoise=3.');
  const path = /^(files)\.(.+)\.(\w+)$/s.exec(key)?.slice(1) ?? key.split('.');
  return { flag: `--set ${key}`, path, value: parseValue(value) };
}

/** A copy with one value replaced, however deep. */
export function assign<Target>(target: Target, path: string[], value: unknown): Target {
  if (path.length === 0) return value as Target;
  const [key, ...rest] = path;
  const group = (typeof target === 'object' ? { ...target } : {}) as Record<string, unknown>;
  return { ...group, [key]: assign(group[key], rest, value) } as Target;
}
