import type { PlanePoint } from '../../../core/site/plane.ts';
import type { Scheme } from '../../plot/colours.ts';
import { type Pixel, toPixel, type Viewport } from '../viewport.ts';

const LIGHT = {
  text: '#26323b',
  halo: '#ffffff',
  grid: '#7c8b97',
  sector: '#0b4a66',
  zone: '#1f86c9',
  masked: '#7c8b97',
  land: '#a8620a',
  water: '#00806a',
};

export type Ink = typeof LIGHT;

export const INKS: Record<Scheme, Ink> = {
  light: LIGHT,
  dark: {
    text: '#f2f5f7',
    halo: '#141a20',
    grid: '#9aa8b3',
    sector: '#d3e9f3',
    zone: '#56b4e9',
    masked: '#9aa8b3',
    land: '#f0b030',
    water: '#3fd0b0',
  },
};

export interface Easel {
  context: CanvasRenderingContext2D;
  viewport: Viewport;
  ink: Ink;
}

/** One layer of a map. */
export type Painter = (easel: Easel) => void;

export function traceLine({ context, viewport }: Easel, points: PlanePoint[]): void {
  points.forEach((point, i) => context[i === 0 ? 'moveTo' : 'lineTo'](...toPixel(viewport, point)));
}

export function stroke({ context }: Easel, colour: string, widthPx: number, opacity: number = 1): void {
  Object.assign(context, { strokeStyle: colour, lineWidth: widthPx, globalAlpha: opacity }).stroke();
}

export function fill({ context }: Easel, colour: string, opacity: number = 1): void {
  Object.assign(context, { fillStyle: colour, globalAlpha: opacity }).fill('evenodd');
}

export function beginCircle({ context }: Easel, centre: Pixel, radiusPx: number): void {
  context.beginPath();
  context.arc(...centre, radiusPx, 0, 2 * Math.PI);
}

/** The halo keeps it readable on any base map. */
export function label({ context, ink }: Easel, text: string, at: Pixel): void {
  Object.assign(context, { strokeStyle: ink.halo, fillStyle: ink.text, lineWidth: 3, globalAlpha: 1 });
  context.strokeText(text, ...at);
  context.fillText(text, ...at);
}
