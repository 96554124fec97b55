import type { Layout, Template } from 'plotly.js';
import { FONT_FAMILY } from '../theme.ts';
import type { PlotColours } from './colours.ts';

/** The look of every plot; a plot's own layout overrides it. */
export function plotTemplate(colours: PlotColours): Template {
  const lines = { gridcolor: colours.grid, linecolor: colours.axis, tickcolor: colours.axis };
  const axis = {
    ...lines,
    showline: true,
    zeroline: false,
    automargin: true,
    // The margins make room, and Plotly's search for labels to hide lays the page out once for each.
    ticklabeloverflow: 'allow' as const,
    title: { standoff: 8, font: { size: 12 } },
  };
  const layout: Partial<Layout> = {
    font: { family: FONT_FAMILY, size: 12, color: colours.text },
    paper_bgcolor: colours.surface,
    plot_bgcolor: colours.surface,
    colorway: [colours.level, colours.gauge, colours.pinned, colours.rejected],
    margin: { l: 56, r: 16, t: 30, b: 44 },
    hovermode: 'closest',
    hoverlabel: {
      bgcolor: colours.surface,
      bordercolor: colours.axis,
      font: { color: colours.text },
      namelength: -1,
    },
    legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', bgcolor: 'rgba(0,0,0,0)' },
    xaxis: axis,
    yaxis: axis,
    polar: { bgcolor: colours.surface, angularaxis: lines, radialaxis: lines },
  };
  return { layout };
}
