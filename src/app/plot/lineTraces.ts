import type { PlotData } from 'plotly.js';
import { runsOf } from './runs.ts';

export type Trace = Partial<PlotData>;

/** The times of a series, which its lines and bands share. */
export interface Rows {
  timeUtcS: Float64Array;
  labels: (string | null)[];
  /** A longer step is left empty. */
  gapS: number;
}

/** The points of a line, broken at gaps and at missing values. */
export function brokenLine({ timeUtcS, labels, gapS }: Rows, values: Float64Array): Trace {
  const x: (string | null)[] = [];
  const y: (number | null)[] = [];
  for (const [first, last] of runsOf(timeUtcS, gapS, (row) => Number.isFinite(values[row]))) {
    for (let row = first; row <= last; row++) {
      x.push(labels[row]);
      y.push(values[row]);
    }
    x.push(labels[last]);
    y.push(null);
  }
  return { type: 'scattergl', mode: 'lines', x, y };
}

/** A closed outline for each unbroken run, so that no fill crosses a gap. */
export function band(rows: Rows, centre: Float64Array, halfWidth: Float64Array, fillcolor: string): Trace {
  const x: (string | null)[] = [];
  const y: (number | null)[] = [];
  const add = (row: number, side: number): void => {
    x.push(rows.labels[row]);
    y.push(centre[row] + side * halfWidth[row]);
  };
  const isKnown = (row: number): boolean => Number.isFinite(centre[row] + halfWidth[row]);
  for (const [first, last] of runsOf(rows.timeUtcS, rows.gapS, isKnown)) {
    for (let row = first; row <= last; row++) add(row, 1);
    for (let row = last; row >= first; row--) add(row, -1);
    x.push(null);
    y.push(null);
  }
  const look = { mode: 'lines', line: { width: 0 }, fill: 'toself', fillcolor } as const;
  return { type: 'scatter', ...look, x, y, hoverinfo: 'skip', showlegend: false };
}
