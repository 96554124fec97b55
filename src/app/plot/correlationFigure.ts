import type { Layout } from 'plotly.js';
import { formatNumber } from '../parts/format.ts';
import type { PlotColours } from './colours.ts';
import { escapeFigure } from './escape.ts';
import type { Figure } from './plotly.ts';
import { plotTemplate } from './template.ts';

export interface Correlations {
  name: string;
  titles: string[];
  matrix: { correlation: number; significant?: boolean }[][];
  decimals: number;
}

const CELL_PX = { width: 56, height: 36 };
const LABELS_PX = 220;
/** In cells, which leaves a gap between them. */
const HALF_SIDE = 0.47;

/** A grid of correlations, to be saved as an image. Its cells are shapes, as a heat map would export as pixels. */
export function correlationFigure(
  { name, titles, matrix, decimals }: Correlations,
  colours: PlotColours,
): Figure {
  const cells = matrix
    .flatMap((row, y) => row.map((cell, x) => ({ ...cell, x, y })))
    .filter(({ x, y }) => x !== y);
  const axis = {
    tickvals: titles.map((_, index) => index),
    ticktext: titles,
    showgrid: false,
    showline: false,
  };
  const layout: Partial<Layout> = {
    template: plotTemplate(colours),
    width: 2 * LABELS_PX + CELL_PX.width * titles.length,
    height: LABELS_PX + CELL_PX.height * titles.length,
    title: { text: `${name} (Pearson’s r)` },
    margin: { t: 48 },
    xaxis: { ...axis, range: [-0.5, titles.length - 0.5], tickangle: -45 },
    // The row above the cells is for the image's stamp.
    yaxis: { ...axis, range: [titles.length - 0.5, -1.2] },
    shapes: cells.map(({ x, y, correlation }) => ({
      type: 'rect',
      x0: x - HALF_SIDE,
      x1: x + HALF_SIDE,
      y0: y - HALF_SIDE,
      y1: y + HALF_SIDE,
      fillcolor: correlation < 0 ? colours.negative : colours.positive,
      opacity: Math.abs(correlation) || 0,
      line: { width: 0 },
    })),
    annotations: cells.map(({ x, y, correlation, significant }) => ({
      x,
      y,
      text: formatNumber(correlation, decimals),
      font: { weight: significant ? 700 : 400 },
      showarrow: false,
    })),
  };
  return escapeFigure({ data: [], layout });
}
