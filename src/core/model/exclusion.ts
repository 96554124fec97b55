import type { ArcResult } from './results.ts';
import type { ArcExclusion } from './settings.ts';

export function excludesArc({ satellite, signal, timeUtc }: ArcExclusion, arc: ArcResult): boolean {
  if (satellite !== arc.satellite || signal !== arc.signal) return false;
  const timeUtcS = Date.parse(timeUtc) / 1000;
  return timeUtcS >= arc.startUtcS && timeUtcS <= arc.endUtcS;
}
