// Installs the locked dependencies, unless they are there already.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root } from './run.js';

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function isInstalled([folder, { version, optional }]) {
  if (!existsSync(join(root, folder, 'package.json'))) return Boolean(optional);
  return readJson(folder, 'package.json').version === version;
}

if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  console.error('Installing the dependencies…');
  // Scripts are off, or `prepare` would come back here. The other flags undo what an outer npm hands down.
  npm(['ci', '--ignore-scripts', '--include=dev', '--global=false', '--dry-run=false']);
}
