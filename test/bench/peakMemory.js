// Loaded before a measured process, to print its peak memory in kB as it ends.
const { existsSync, readFileSync, writeSync } = process.getBuiltinModule('node:fs');
const { isMainThread } = process.getBuiltinModule('node:worker_threads');

// On Linux maxRSS starts from the parent's, whereas VmHWM is this process's own.
function peakKb() {
  if (!existsSync('/proc/self/status')) return process.resourceUsage().maxRSS;
  return /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
}

if (isMainThread) process.on('exit', () => writeSync(1, String(peakKb())));
