import type { Shape } from 'plotly.js';
import { centredDifference } from '../../../core/compare/agreement.ts';
import type { Analysis, GaugeSeries } from '../../../core/model/results.ts';
import { median } from '../../../core/numeric/statistics.ts';
import type { PlotColours } from '../../plot/colours.ts';
import { band, brokenLine, type Rows, type Trace } from '../../plot/lineTraces.ts';
import { plotTime, plotTimes } from '../../plot/timeAxis.ts';
import type { Pinned } from '../../store/store.ts';
import { referenceOf } from './arcPoints.ts';
import { scaleOf, type Scale } from './scale.ts';
import { fallbackSpansUtcS, heightsAtRowsM, levelGapS } from './series.ts';

/** A gauge that samples faster than this over the record is thinned for drawing. */
const MOST_GAUGE_POINTS = 20_000;
const LEAST_GAUGE_GAP_S = 3600;

const HOVER = '%{fullData.name}<br>%{x}<br>%{y:.3f} m<extra></extra>';
export const RESIDUAL: Trace = {
  yaxis: 'y2',
  showlegend: false,
  hovertemplate: '%{fullData.name}<br>%{x}<br>%{y:.1f} cm<extra></extra>',
};

const inCm = (valuesM: Float64Array): Float64Array => valuesM.map((valueM) => 100 * valueM);

function levelRows(analysis: Analysis): Rows {
  const { timeUtcS } = analysis.level;
  return { timeUtcS, labels: plotTimes(timeUtcS), gapS: levelGapS(analysis) };
}

/** Classic heights are measurements and not a curve, so each one is marked. */
function levelLook({ level }: Analysis, color: string, dash: 'solid' | 'dash' = 'solid'): Trace {
  if (level.method[0] !== 'arc' && level.method.length > 1) return { line: { color, width: 1.75, dash } };
  return { mode: 'lines+markers', line: { color, width: 1, dash }, marker: { color, size: 3 } };
}

export function gaugeTraces(gauge: GaugeSeries, scale: Scale, colours: PlotColours): Trace[] {
  const stride = Math.ceil(gauge.timeUtcS.length / MOST_GAUGE_POINTS);
  const [timeUtcS, levelM, intervalM] = [gauge.timeUtcS, gauge.levelM, gauge.intervalM].map((values) =>
    values.filter((_, row) => row % stride === 0),
  );
  const stepS = median(timeUtcS.slice(1).map((time, row) => time - timeUtcS[row]));
  const rows = { timeUtcS, labels: plotTimes(timeUtcS), gapS: Math.max(LEAST_GAUGE_GAP_S, 2 * stepS) };
  const values = levelM.map((level, row) => scale.ofLevel(timeUtcS[row], level));
  const hasBand = intervalM.some(Number.isFinite);
  const line: Trace = {
    ...brokenLine(rows, values),
    name: hasBand ? 'Gauge, 90 % band' : 'Gauge',
    line: { color: colours.gauge, width: 3 },
    legendrank: 2,
    hovertemplate: HOVER,
  };
  const shaded = hasBand ? [{ ...band(rows, values, intervalM, colours.gaugeBand), name: 'Gauge band' }] : [];
  return [...shaded, line].map((trace) => ({ ...trace, legendgroup: 'gauge' }));
}

export function levelTraces(analysis: Analysis, scale: Scale, colours: PlotColours): Trace[] {
  const { level, comparison } = analysis;
  if (level.timeUtcS.length === 0) return [];
  const rows = levelRows(analysis);
  const values = scale.quantity === 'level' ? level.levelM : level.heightM;
  const look = levelLook(analysis, colours.level);
  const isCurve = level.method[0] !== 'arc';
  const name = isCurve ? 'Level ± 1σ' : 'Combined';
  const traces: Trace[] = [
    { ...brokenLine(rows, values), ...look, name, legendrank: 1, hovertemplate: HOVER },
  ];
  if (isCurve) {
    const zero = new Float64Array(values.length);
    traces.push(
      { ...band(rows, values, level.sigmaM, colours.levelBand), name: 'Level band' },
      { ...band(rows, zero, inCm(level.sigmaM), colours.levelBand), name: 'Residual band', yaxis: 'y2' },
    );
  }
  if (comparison) {
    const residualCm = inCm(centredDifference(level.levelM, comparison.gaugeAtLevelM));
    traces.push({ ...brokenLine(rows, residualCm), ...look, ...RESIDUAL, name: 'Level − gauge' });
  }
  return traces.map((trace) => ({ ...trace, legendgroup: 'level' }));
}

/** A relative datum is fitted to each result, so there each keeps its own and a constant offset drops out. */
export function pinnedTraces(pinned: Pinned, current: Analysis, scale: Scale, colours: PlotColours): Trace[] {
  const { level, comparison, datum } = pinned.analysis;
  const ownDatum = datum.kind === current.datum.kind && (datum.kind === 'mean' || datum.kind === 'gauge');
  const { ofHeight } = ownDatum ? scaleOf(datum, scale.quantity) : scale;
  const rows = levelRows(pinned.analysis);
  const look = { ...levelLook(pinned.analysis, colours.pinned, 'dash'), legendgroup: 'pinned' };
  const values = level.heightM.map((heightM, row) => ofHeight(level.timeUtcS[row], heightM));
  const line = {
    ...brokenLine(rows, values),
    ...look,
    name: `Pinned: ${pinned.label}`,
    hovertemplate: HOVER,
  };
  const reference = referenceOf(current);
  const differenceM =
    reference === 'gauge'
      ? comparison && centredDifference(level.levelM, comparison.gaugeAtLevelM)
      : reference && centredDifference(heightsAtRowsM(current, level.timeUtcS), level.heightM);
  if (!differenceM) return [line];
  return [
    line,
    { ...brokenLine(rows, inCm(differenceM)), ...look, ...RESIDUAL, name: `Pinned − ${reference}` },
  ];
}

/** One path shades every stretch, as Plotly is slow with many shapes. */
export function fallbackShapes(analysis: Analysis, colours: PlotColours): Partial<Shape>[] {
  const path = fallbackSpansUtcS(analysis)
    .map((span) => span.map((timeUtcS) => plotTime(timeUtcS)?.replace('T', '_')))
    .map(([from, to]) => `M${from},0L${from},1L${to},1L${to},0Z`)
    .join('');
  // With nothing to set it against, shading would only grey the whole plot.
  if (!path || !analysis.level.method.includes('phase')) return [];
  const look = { fillcolor: colours.rejected, opacity: 0.25, line: { width: 0 }, layer: 'below' } as const;
  return [{ type: 'path', path, xref: 'x', yref: 'paper', ...look, name: 'Spline only', showlegend: true }];
}
