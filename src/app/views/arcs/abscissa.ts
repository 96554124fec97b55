import type { LayoutAxis } from 'plotly.js';
import { create } from 'zustand';
import type { ArcDetail } from '../../../core/model/views.ts';
import { plotTimes, TIME_AXIS } from '../../plot/timeAxis.ts';

interface Abscissa {
  label: string;
  axis: Partial<LayoutAxis>;
  values(detail: ArcDetail): Float64Array | (string | null)[];
}

/** What an arc's samples can be plotted against. */
export const ABSCISSAS = {
  elevation: {
    label: 'Elevation',
    axis: { type: 'linear', title: { text: 'Elevation (°)' }, hoverformat: '.2f' },
    values: (detail) => detail.elevationDeg,
  },
  sine: {
    label: 'sin(elev.)',
    axis: {
      type: 'linear',
      title: { text: 'Sine of the apparent elevation, x (no unit)' },
      hoverformat: '.4f',
    },
    values: (detail) => detail.sineElevation,
  },
  time: { label: 'Time', axis: TIME_AXIS, values: (detail) => plotTimes(detail.timeUtcS) },
} satisfies Record<string, Abscissa>;

export const useAbscissa = create<keyof typeof ABSCISSAS>(() => 'elevation');
