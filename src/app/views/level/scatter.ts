import type { Layout } from 'plotly.js';
import type { PlotColours } from '../../plot/colours.ts';
import type { Trace } from '../../plot/lineTraces.ts';

export const SCATTER_HEIGHT_PX = 330;

/** The line on which two series agree, over the range of one of them. */
export function agreementLine(values: Iterable<number>, offset: number, colours: PlotColours): Trace {
  const x = [Infinity, -Infinity];
  for (const value of values) {
    if (value < x[0]) x[0] = value;
    if (value > x[1]) x[1] = value;
  }
  const line = { color: colours.rejected, width: 1, dash: 'dash' } as const;
  const y = x.map((value) => value + offset);
  return { type: 'scatter', mode: 'lines', name: '1:1', x, y, line, hoverinfo: 'skip', showlegend: false };
}

export function scatterLayout(xTitle: string, yTitle: string): Partial<Layout> {
  return { xaxis: { title: { text: xTitle } }, yaxis: { title: { text: yTitle } } };
}
