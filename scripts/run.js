import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a program in the project's folder, and gives its exit status. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(`${command} could not be run: ${error.message}`);
  return status ?? 1;
}

/** As `run`, but a failure ends this process too. Output goes to standard error, which `npm pack` leaves free. */
export function runOrExit(command, args, options = {}) {
  const status = run(command, args, { stdio: ['inherit', 2, 2], ...options });
  if (status !== 0) process.exit(status);
}

/** On Windows npm is a batch file, which only a shell can start. */
export function npm(args, options = {}) {
  runOrExit('npm', args, { shell: process.platform === 'win32', ...options });
}
