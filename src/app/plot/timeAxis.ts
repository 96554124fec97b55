import type { LayoutAxis } from 'plotly.js';

/** Plotly shows numbers on a date axis in the local zone, but text as it is written. Null breaks a line. */
export function plotTime(timeUtcS: number): string | null {
  return Number.isFinite(timeUtcS) ? new Date(timeUtcS * 1000).toISOString().slice(0, -1) : null;
}

export function plotTimes(timeUtcS: ArrayLike<number>): (string | null)[] {
  return Array.from(timeUtcS, plotTime);
}

export const TIME_AXIS: Readonly<Partial<LayoutAxis>> = {
  type: 'date',
  title: { text: 'Time (UTC)' },
  hoverformat: '%Y-%m-%d %H:%M:%S',
};
