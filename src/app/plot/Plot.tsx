import { ActionIcon, Loader } from '@mantine/core';
import { useElementSize, useIntersection, useMergedRef } from '@mantine/hooks';
import { IconZoomReset } from '@tabler/icons-react';
import type { Data, Layout, PlotDatum, PlotlyHTMLElement } from 'plotly.js';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { useStore } from '../store/store.ts';
import { usePlotColours } from './colours.ts';
import { escapeFigure } from './escape.ts';
import { ImageMenu } from './ImageMenu.tsx';
import { loadPlotly } from './loadPlotly.ts';
import classes from './Plot.module.css';
import type { Figure } from './plotly.ts';
import { plotTemplate } from './template.ts';

interface PlotProps {
  /** The figure's accessible name, and the name of its exported files. */
  name: string;
  /**
   * Memoise `data` and `layout`. Names, titles, `text` and `hovertext` are escaped, and `\n` breaks a line;
   * users' text must reach a `hovertemplate` only through `%{text}`. `scattergl` is drawn as SVG while it is small.
   */
  data: Data[];
  layout: Partial<Layout>;
  /** Pixels, or any CSS length. */
  height?: number | string;
  /** The user's zoom is kept until this changes. */
  zoomKey?: string;
  /** A line for the corner of exported images, which leave the page's notes behind. */
  caveat?: string;
  onPointClick?(point: PlotDatum): void;
}

export function Plot({
  name,
  data,
  layout,
  height = 320,
  zoomKey = '',
  caveat,
  onPointClick,
}: PlotProps): ReactElement {
  const { ref: sizeRef, width: widthPx, height: heightPx } = useElementSize<HTMLDivElement>();
  const { ref: sightRef, entry } = useIntersection<HTMLDivElement>();
  const frame = useMergedRef(sizeRef, sightRef);
  const canvas = useRef<HTMLDivElement>(null);
  const [drawn, setDrawn] = useState<{ plot: PlotlyHTMLElement; figure: Figure } | null>(null);
  const [zoomResets, setZoomResets] = useState(0);
  const colours = usePlotColours();
  const station = useStore((state) => state.analysis?.station.name);
  const onClick = useEffectEvent((point: PlotDatum) => onPointClick?.(point));

  const uirevision = `${station}/${zoomKey}/${zoomResets}`;
  const figure = useMemo((): Figure => {
    const own = { template: plotTemplate(colours), uirevision, width: widthPx, height: heightPx };
    return { data, layout: { ...layout, ...own } };
  }, [data, layout, colours, uirevision, widthPx, heightPx]);
  const plot = drawn?.plot;
  const stale = drawn?.figure !== figure;
  // Drawing is what costs, so a plot that is out of sight waits until it is scrolled to.
  const due = stale && entry?.isIntersecting !== false;
  const ready = due && entry !== null && Math.min(widthPx, heightPx) >= 10;

  useEffect(() => {
    const element = canvas.current;
    if (!element || !ready) return undefined;
    let newest = true;
    loadPlotly()
      .then(async ({ draw }) => {
        if (!newest) return;
        const plot = await draw(element, escapeFigure(figure));
        flushSync(() => setDrawn({ plot, figure }));
      })
      // Thrown while rendering, so that the view's error boundary shows it.
      .catch(
        (error: unknown) =>
          newest &&
          setDrawn(() => {
            throw error;
          }),
      );
    return () => {
      newest = false;
    };
  }, [figure, ready]);

  useEffect(() => {
    if (!plot) return undefined;
    plot.on('plotly_click', ({ points }) => onClick(points[0]));
    return () => void loadPlotly().then(({ erase }) => erase(plot));
  }, [plot]);

  // Or they would be rendered twice for each drawing.
  const tools = useMemo(
    () => (
      <>
        <ActionIcon
          aria-label={`Reset the zoom of ${name}`}
          title="Reset the zoom (drag on the plot to zoom in)"
          size="sm"
          onClick={() => setZoomResets((count) => count + 1)}
        >
          <IconZoomReset size={16} />
        </ActionIcon>
        <ImageMenu name={name} caveat={caveat} getFigure={() => plot} />
      </>
    ),
    [name, caveat, plot],
  );

  return (
    <figure className={classes.figure} aria-label={name} style={{ height }} ref={frame} data-stale={stale}>
      <div className={classes.canvas} ref={canvas} aria-busy={due} />
      {!plot && due && <Loader className={classes.loader} size="sm" />}
      <div className={classes.tools}>{tools}</div>
    </figure>
  );
}
