import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const MACOS_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** The setting SEAGLINT_CHROME, else Chrome or Chromium on PATH. Undefined leaves Playwright to use its own. */
export function findChrome() {
  if (process.env.SEAGLINT_CHROME) return process.env.SEAGLINT_CHROME;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const candidates = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [...candidates, MACOS_CHROME].find((path) => existsSync(path));
}

/** No traffic of the browser's own, and WebGL in software so that plots draw with no graphics card. */
export const launchOptions = {
  executablePath: findChrome(),
  args: [
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-gpu',
    '--enable-unsafe-swiftshader',
  ],
};
