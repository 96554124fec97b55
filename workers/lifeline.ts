export interface Mortal {
  /** The name of a lock that this worker holds for as long as it lives; null where there are no locks. */
  lifeline(): Promise<string | null>;
}

/** A browser that ends a worker sends the page no event, but it does release the worker's locks. */
export function lifeline(): Promise<string | null> {
  if (!('locks' in navigator)) return Promise.resolve(null);
  const name = `seaglint-worker-${crypto.randomUUID()}`;
  return new Promise((resolve) => {
    navigator.locks
      .request(name, () => {
        resolve(name);
        return new Promise(() => {});
      })
      .catch(() => resolve(null));
  });
}
