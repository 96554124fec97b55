#!/usr/bin/env node
/**
 * Starts the bundled command from V8's cached bytecode, which spares an eighth of a typical run. The build
 * makes the caches by a rehearsal. Another version of Node.js refuses them, and compiles as usual.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const folder = dirname(fileURLToPath(import.meta.url));
const requireBuiltin = createRequire(import.meta.url);
const scripts = new Map<string, Script>();
const modules = new Map<string, { exports: unknown }>();

function load(name: string): unknown {
  if (!name.startsWith('./')) return requireBuiltin(name);
  const known = modules.get(name);
  if (known) return known.exports;
  const filename = join(folder, name);
  const cache = `${filename}.cache`;
  const source = `(function (exports, require, module, __filename) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  scripts.set(cache, script);
  const loaded = { exports: {} };
  modules.set(name, loaded);
  script.runInThisContext()(loaded.exports, load, loaded, filename);
  return loaded.exports;
}

if (process.env.SEAGLINT_REHEARSAL)
  process.on('exit', () =>
    scripts.forEach((script, cache) => writeFileSync(cache, script.createCachedData())),
  );
load('./main.js');
