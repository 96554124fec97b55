// Installs Seaglint elsewhere as a user would, from `npm pack` and from a git URL, and tries each.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { npm, root } from './run.js';

const scratch = mkdtempSync(join(tmpdir(), 'seaglint-package-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const output = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8' });
const commandIn = (folder) => join(folder, 'node_modules', '.bin', 'seaglint');

function checkRun(folder) {
  output(folder, commandIn(folder), 'simulate', '--out', 'station', '--days', '1');
  output(folder, commandIn(folder), 'run', 'station', '--datum', 'geoid', '--out', 'results');
  const summary = JSON.parse(readFileSync(join(folder, 'results', 'summary.json'), 'utf8'));
  assert.equal(summary.datum.kind, 'geoid');
  assert.ok(summary.comparison.level.correlation > 0.9, 'the level follows the simulated gauge');
}

async function checkServe(folder) {
  const server = spawn(commandIn(folder), ['serve', '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [address] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(30_000) });
    const page = new URL(String(address).trim());
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(page)).text())[1];
    assert.match((await fetch(new URL(script, page))).headers.get('content-type'), /javascript/);
    assert.match(await (await fetch(new URL('third-party-licences.txt', page))).text(), /plotly/);
  } finally {
    server.kill();
  }
}

/** Compiles the example of docs/library.md against the installed types, and runs it. */
function checkLibrary(folder) {
  const example = /```ts\n(.*?)```/s.exec(readFileSync(join(root, 'docs', 'library.md'), 'utf8'))[1];
  const misuse = "// @ts-expect-error The types are real.\ndefaultSettings('no such preset');";
  writeFileSync(join(folder, 'example.ts'), `${example}\n${misuse}\n`);
  const types = ['--typeRoots', join(root, 'node_modules', '@types'), '--types', 'node'];
  const compiler = [
    join(root, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--lib',
    'es2023',
  ];
  execFileSync(process.execPath, [...compiler, ...types, 'example.ts'], { cwd: folder, stdio: 'inherit' });
  assert.match(output(folder, process.execPath, 'example.js', 'station'), /\d+ levels, \d\.\d+ m RMS/);
  assert.ok(existsSync(join(folder, 'level.csv')));
}

async function checkInstall(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }\n');
  npm(['install', '--no-audit', '--no-fund', source], { cwd: folder });
  checkRun(folder);
  await checkServe(folder);
  checkLibrary(folder);
  console.log(`Installed from ${name}: run, serve and the typed library work.`);
}

npm(['pack', '--loglevel=warn', '--pack-destination', scratch]);
await checkInstall('tarball', join(scratch, readdirSync(scratch)[0]));
// This one takes the last commit, not the working tree.
await checkInstall('git', `git+${pathToFileURL(root).href.replace(/\/$/, '')}`);
