import { usualStep } from '../numeric/sampling.ts';

/** A gauge or wind record is never read across a gap of more than an hour, or twice its step if that is longer. */
export function longestBridgeS(timeUtcS: Float64Array): number {
  return Math.max(3600, 2 * usualStep(timeUtcS));
}

/** Remembers what was built from a list of file contents, for as long as the first of them lives. */
export function cacheByContents<Content extends object, Result>(
  build: (contents: Content[]) => Result,
): (contents: Content[]) => Result {
  const cache = new WeakMap<Content, { contents: Content[]; result: Result }>();
  return (contents) => {
    const known = cache.get(contents[0]);
    if (
      known?.contents.length === contents.length &&
      known.contents.every((each, i) => each === contents[i])
    ) {
      return known.result;
    }
    const result = build(contents);
    cache.set(contents[0], { contents, result });
    return result;
  };
}
