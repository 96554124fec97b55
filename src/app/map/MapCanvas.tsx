import { useLayoutEffect, useRef, type ReactElement } from 'react';
import { FONT_FAMILY } from '../theme.ts';
import classes from './Map.module.css';
import type { Ink, Painter } from './paint/painter.ts';
import { paintCompass, paintRings } from './paint/rings.ts';
import type { Viewport } from './viewport.ts';

interface MapCanvasProps {
  viewport: Viewport;
  ink: Ink;
  layers: Painter[];
}

export function MapCanvas({ viewport, ink, layers }: MapCanvasProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);

  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context || !(viewport.northPxPerM > 0)) return;
    context.canvas.width = viewport.widthPx * devicePixelRatio;
    context.canvas.height = viewport.heightPx * devicePixelRatio;
    context.scale(devicePixelRatio, devicePixelRatio);
    const font = `11px ${FONT_FAMILY}`;
    Object.assign(context, { font, textAlign: 'center', textBaseline: 'middle', lineJoin: 'round' });
    for (const paint of [paintRings, ...layers, paintCompass]) {
      context.save();
      paint({ context, viewport, ink });
      context.restore();
    }
  }, [viewport, ink, layers]);

  return <canvas ref={canvas} className={classes.canvas} aria-hidden />;
}
