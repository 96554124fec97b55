import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { EXIT, Failure, fileFailure } from '../failure.ts';
import { RESULT_NAMES } from '../output/resultFolder.ts';

/** The option that named a file, and so what it must hold. */
export type Role = 'gauge' | 'wind' | 'settings' | 'polygons';

export interface Input {
  path: string;
  /** The base name, or the path where two files share that. */
  name: string;
  sizeBytes: number;
  role: Role | null;
  /** False for a file that was only met inside a folder. */
  named: boolean;
}

/** What an earlier run wrote is not input: its level.csv would pass for a gauge. */
function entriesOf(folder: string, named: boolean): string[] {
  const names = readdirSync(folder).filter((name) => !name.startsWith('.'));
  const holdsResults = names.includes('arcs.csv') && names.includes('summary.json');
  const isResult = (name: string): boolean =>
    RESULT_NAMES.includes(name) || (name === 'settings.json' && !named);
  return names.filter((name) => !(holdsResults && isResult(name))).sort();
}

/** `seen` holds real paths, so a file named twice is read once and a loop of links ends. */
function* walk(path: string, role: Role | null, named: boolean, seen: Set<string>): Generator<Input> {
  try {
    if (!named && !existsSync(path)) return;
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isDirectory()) {
      if (!named) return;
      const why = {
        file: path,
        cause: 'This is a pipe or a device.',
        remedy: 'Save its data to a file first.',
      };
      throw new Failure(EXIT.noResults, why);
    }
    const realPath = realpathSync(path);
    if (seen.has(realPath)) return;
    seen.add(realPath);
    if (stats.isFile()) yield { path, name: basename(path), sizeBytes: stats.size, role, named };
    else for (const entry of entriesOf(path, named)) yield* walk(join(path, entry), role, false, seen);
  } catch (error) {
    throw fileFailure(error, path);
  }
}

/** Every file under the given paths, once each. Those with a role must come first to keep it. */
export function findInputs(given: { path: string; role: Role | null }[]): Input[] {
  const seen = new Set<string>();
  const inputs = given.flatMap(({ path, role }) => [...walk(path, role, true, seen)]);
  const uses = new Map<string, number>();
  for (const { name } of inputs) uses.set(name, (uses.get(name) ?? 0) + 1);
  const keepsName = ({ name, role }: Input): boolean =>
    uses.get(name) === 1 ||
    (role !== null && inputs.filter((other) => other.role && other.name === name).length === 1);
  return inputs.map((input) => (keepsName(input) ? input : { ...input, name: input.path }));
}
