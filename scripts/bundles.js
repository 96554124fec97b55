import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { root } from './run.js';

/** Plain modules with every dependency inside, so that installing Seaglint installs nothing else. */
function bundle(input, outDir, plugins, output = {}) {
  return build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    plugins,
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: 'node20',
      outDir,
      emptyOutDir: true,
      rolldownOptions: { input, output: { chunkFileNames: '[name]-[hash].js', ...output } },
    },
  });
}

/** Commander needs child processes only for commands in other programs, and they are slow to load. */
const withoutChildProcesses = {
  name: 'without-child-processes',
  enforce: 'pre',
  resolveId: (id) => (id === 'node:child_process' ? '\0empty' : null),
  load: (id) => (id === '\0empty' ? 'module.exports = {};' : null),
};

/** CommonJS, since only that can be started from cached bytecode; see src/cli/launch.ts. */
export async function bundleCli(outDir, plugins = []) {
  const input = {
    seaglint: 'src/cli/launch.ts',
    main: 'src/cli/main.ts',
    readerThread: 'src/cli/input/readerThread.ts',
  };
  const output = { format: 'cjs', entryFileNames: '[name].js', dynamicImportInCjs: false };
  await bundle(input, outDir, [withoutChildProcesses, ...plugins], output);
  writeFileSync(join(outDir, 'package.json'), '{ "type": "commonjs" }\n');
  chmodSync(join(outDir, 'seaglint.js'), 0o755);
}

/** Runs the command on a simulated day, as RINEX and as gnssrefl's SNR, so that it caches what it compiles. */
export function rehearseCli(outDir) {
  const cwd = mkdtempSync(join(tmpdir(), 'seaglint-rehearsal-'));
  const seaglint = (call, env) =>
    execFileSync(process.execPath, [join(outDir, 'seaglint.js'), ...call.split(' ')], {
      cwd,
      env: { ...process.env, ...env },
      stdio: 'pipe',
    });
  try {
    seaglint('simulate --days 1 --interval 30 --out station');
    seaglint('convert station --out station/simuDDD0.YY.snr66.gz');
    seaglint('run station --out results', { SEAGLINT_REHEARSAL: '1' });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function bundleLibrary(outDir, plugins = []) {
  return bundle({ index: 'src/core/index.ts' }, outDir, plugins);
}

export function bundlePage(outDir, plugins = []) {
  process.env.SEAGLINT_DIST = outDir;
  return build({ root, logLevel: 'warn', plugins, worker: { plugins: () => plugins } });
}
