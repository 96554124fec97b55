import { chmodSync } from 'node:fs';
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

export async function bundleCli(outDir, plugins = []) {
  await bundle(
    { seaglint: 'src/cli/main.ts', readerThread: 'src/cli/input/readerThread.ts' },
    outDir,
    plugins,
  );
  chmodSync(join(outDir, 'seaglint.js'), 0o755);
}

export function bundleLibrary(outDir, plugins = []) {
  return bundle({ index: 'src/core/index.ts' }, outDir, plugins);
}

export function bundlePage(outDir, plugins = []) {
  process.env.SEAGLINT_DIST = outDir;
  return build({ root, logLevel: 'warn', plugins, worker: { plugins: () => plugins } });
}
