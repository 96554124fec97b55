import type { Config, Data, Layout, PlotlyHTMLElement } from 'plotly.js';
import bar from 'plotly.js/lib/bar';
import Plotly from 'plotly.js/lib/core';
import heatmap from 'plotly.js/lib/heatmap';
import histogram from 'plotly.js/lib/histogram';
import scatterpolar from 'plotly.js/lib/scatterpolar';

const LOCALE = 'en-GB';
const DAY_FIRST = { dayMonth: '%-d %b', dayMonthYear: '%-d %b %Y' };

Plotly.register([bar, heatmap, histogram, scatterpolar]);
Plotly.register({ moduleType: 'locale', name: LOCALE, dictionary: {}, format: DAY_FIRST });

export interface Figure {
  data: Data[];
  layout: Partial<Layout>;
}

/** Below this, SVG draws sooner than WebGL starts; and browsers allow few WebGL contexts. */
const WEBGL_FROM_POINTS = 4000;

const CONFIG: Partial<Config> = {
  displayModeBar: false,
  showTips: false,
  doubleClick: 'autosize',
  locale: LOCALE,
};

let webGl: Promise<boolean> | undefined;

async function loadWebGl(): Promise<boolean> {
  if (!document.createElement('canvas').getContext('webgl')) return false;
  // The strict build has its shaders' code made ahead, so the Content-Security-Policy can forbid eval.
  Plotly.register((await import('plotly.js/src/traces/scattergl/strict')).default);
  return true;
}

function withoutWebGl(data: Data[]): Data[] {
  return data.map((trace) => (trace.type === 'scattergl' ? { ...trace, type: 'scatter' } : trace));
}

function webGlPointCount(data: Data[]): number {
  return data.reduce((sum, trace) => sum + (trace.type === 'scattergl' ? (trace.y?.length ?? 0) : 0), 0);
}

export async function draw(element: HTMLElement, { data, layout }: Figure): Promise<PlotlyHTMLElement> {
  const useWebGl = webGlPointCount(data) >= WEBGL_FROM_POINTS && (await (webGl ??= loadWebGl()));
  return Plotly.react(element, useWebGl ? data : withoutWebGl(data), layout, CONFIG);
}

export function erase(element: HTMLElement): void {
  Plotly.purge(element);
}

/** The plot as it is zoomed now. WebGL traces are drawn again as SVG, so that they export as vectors. */
export async function toImage(plot: PlotlyHTMLElement, format: 'png' | 'svg', stamp: string): Promise<Blob> {
  const corner = { xref: 'paper', yref: 'paper', x: 1, y: 1, yanchor: 'top', showarrow: false } as const;
  const annotations = [
    ...(plot.layout.annotations ?? []),
    ...(stamp ? [{ ...corner, text: stamp, font: { size: 10 } }] : []),
  ];
  const figure = { data: withoutWebGl(plot.data), layout: { ...plot.layout, annotations }, config: CONFIG };
  const size = { width: plot.clientWidth, height: plot.clientHeight, scale: format === 'png' ? 3 : 1 };
  const url = await Plotly.toImage(figure, { format, ...size });
  const body = url.slice(url.indexOf(',') + 1);
  if (format === 'svg') return new Blob([decodeURIComponent(body)], { type: 'image/svg+xml' });
  return new Blob([Uint8Array.from(atob(body), (byte) => byte.charCodeAt(0))], { type: 'image/png' });
}
