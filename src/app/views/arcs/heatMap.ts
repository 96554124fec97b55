import type { LayoutAxis, PlotData } from 'plotly.js';

/** Viridis reads the same in colour blindness and in grey. */
export function heatMapLook(title: string): Partial<PlotData> {
  return {
    type: 'heatmap',
    transpose: true,
    colorscale: 'Viridis',
    zmin: 0,
    colorbar: {
      title: { text: title, side: 'right', font: { size: 12 } },
      thickness: 10,
      outlinewidth: 0,
      xpad: 6,
      ypad: 0,
    },
  };
}

/** Shows on every colour of the scale. */
export const OVER_HEAT_MAP = '#ff4d6d';

/**
 * Keeps markers from padding an axis beyond the image. A fixed range would undo the user's zoom when it changed.
 * On a time axis Plotly takes these limits only as Unix milliseconds, hence `scale`.
 */
export function fittedTo(edges: ArrayLike<number>, scale: number = 1): Partial<LayoutAxis> {
  const [minallowed, maxallowed] = [scale * edges[0], scale * edges[edges.length - 1]];
  return { showgrid: false, autorangeoptions: { minallowed, maxallowed } };
}
