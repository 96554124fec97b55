import { ActionIcon, Loader, Menu } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { IconPhotoDown, IconZoomReset } from '@tabler/icons-react';
import type { Data, Layout, PlotDatum, PlotlyHTMLElement } from 'plotly.js';
import { useEffect, useEffectEvent, useRef, useState, type ReactElement } from 'react';
import { download } from '../parts/download.ts';
import { isSimulated, useStore } from '../store/store.ts';
import { usePlotColours } from './colours.ts';
import { escapeFigure } from './escape.ts';
import classes from './Plot.module.css';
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
  onPointClick?(point: PlotDatum): void;
}

const loadPlotly = (): Promise<typeof import('./plotly.ts')> => import('./plotly.ts');

export function Plot({
  name,
  data,
  layout,
  height = 320,
  zoomKey = '',
  onPointClick,
}: PlotProps): ReactElement {
  const { ref: frame, width: widthPx, height: heightPx } = useElementSize<HTMLDivElement>();
  const canvas = useRef<HTMLDivElement>(null);
  const [plot, setPlot] = useState<PlotlyHTMLElement | null>(null);
  const [zoomResets, setZoomResets] = useState(0);
  const colours = usePlotColours();
  const station = useStore((state) => state.analysis?.station.name);
  const onClick = useEffectEvent((point: PlotDatum) => onPointClick?.(point));

  useEffect(() => {
    const element = canvas.current;
    if (!element || widthPx < 10 || heightPx < 10) return undefined;
    let newest = true;
    element.ariaBusy = 'true';
    const own = { template: plotTemplate(colours), uirevision: `${station}/${zoomKey}/${zoomResets}` };
    loadPlotly()
      .then(async ({ draw }) => {
        if (!newest) return;
        const sized = { ...escapeFigure(layout), ...own, width: widthPx, height: heightPx };
        setPlot(await draw(element, { data: escapeFigure(data), layout: sized }));
        if (newest) element.ariaBusy = 'false';
      })
      // Thrown while rendering, so that the view's error boundary shows it.
      .catch(
        (error: unknown) =>
          newest &&
          setPlot(() => {
            throw error;
          }),
      );
    return () => {
      newest = false;
    };
  }, [data, layout, colours, widthPx, heightPx, station, zoomKey, zoomResets]);

  useEffect(() => {
    if (!plot) return undefined;
    plot.on('plotly_click', ({ points }) => onClick(points[0]));
    return () => void loadPlotly().then(({ erase }) => erase(plot));
  }, [plot]);

  async function save(format: 'png' | 'svg'): Promise<void> {
    const { toImage } = await loadPlotly();
    const stem = name
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, '-')
      .replace(/^-|-$/g, '');
    if (plot)
      download(
        `${stem}.${format}`,
        await toImage(plot, format, isSimulated(useStore.getState()) ? 'Simulated data' : ''),
      );
  }

  return (
    <figure className={classes.figure} aria-label={name} style={{ height }} ref={frame}>
      <div className={classes.canvas} ref={canvas} aria-busy />
      {plot ? (
        <div className={classes.tools}>
          <ActionIcon
            aria-label={`Reset the zoom of ${name}`}
            title="Reset the zoom (drag on the plot to zoom in)"
            size="sm"
            onClick={() => setZoomResets(zoomResets + 1)}
          >
            <IconZoomReset size={16} />
          </ActionIcon>
          <Menu position="bottom-end">
            <Menu.Target>
              <ActionIcon aria-label={`Save ${name} as an image`} title="Save as an image" size="sm">
                <IconPhotoDown size={16} />
              </ActionIcon>
            </Menu.Target>
            <Menu.Dropdown>
              <Menu.Item onClick={() => void save('png')}>PNG</Menu.Item>
              <Menu.Item onClick={() => void save('svg')}>SVG</Menu.Item>
            </Menu.Dropdown>
          </Menu>
        </div>
      ) : (
        <Loader className={classes.loader} size="sm" />
      )}
    </figure>
  );
}
