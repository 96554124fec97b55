import { setFlagsFromString } from 'node:v8';

const FLAGS = [
  // V8 would let a long record's heap grow to four times what is alive.
  '--heap-growing-percent=25',
];

/** Call it once the code is loaded: V8 refuses cached bytecode that was made under other flags. */
export function tuneEngine(): void {
  if (process.env.SEAGLINT_REHEARSAL) return;
  for (const flag of FLAGS) setFlagsFromString(flag);
}
