import type { Progress, Work } from '../src/core/model/results.ts';

const SLICE_MS = 15;

/** Lets waiting messages in. A timer would do, but nested timers wait 4 ms each. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Runs work in slices, so that a newer request is heard. Null if it is no longer wanted. */
export async function drive<Result>(
  work: Work<Result>,
  isWanted: () => boolean,
  onSlice?: (progress: Progress) => void,
): Promise<Result | null> {
  while (isWanted()) {
    const sliceEndMs = performance.now() + SLICE_MS;
    let step = work.next();
    while (!step.done && performance.now() < sliceEndMs) step = work.next();
    if (step.done) return step.value;
    onSlice?.(step.value);
    await breathe();
  }
  return null;
}
