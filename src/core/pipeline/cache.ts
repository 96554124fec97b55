import type { Work } from '../model/results.ts';

/** Remembers a stage's last result. Work that is abandoned part-way leaves nothing behind. */
export class StageCache<Value> {
  private last: { source: unknown; key: string; value: Value } | null = null;

  /** `source` is compared by identity, `settings` by value. */
  *get(source: unknown, settings: unknown, compute: () => Work<Value>): Work<Value> {
    const key = JSON.stringify(settings);
    if (this.last && this.last.source === source && this.last.key === key) return this.last.value;
    this.clear();
    const value = yield* compute();
    this.last = { source, key, value };
    return value;
  }

  /** As `get`, for a stage too quick to need to yield. */
  getNow(source: unknown, settings: unknown, compute: () => Value): Value {
    const key = JSON.stringify(settings);
    if (!this.last || this.last.source !== source || this.last.key !== key)
      this.last = { source, key, value: compute() };
    return this.last.value;
  }

  clear(): void {
    this.last = null;
  }
}
