import { levelOnDatumM } from '../../../core/level/datum.ts';
import type { Datum } from '../../../core/model/results.ts';
import type { Display } from './display.ts';

/** What the vertical axis shows: the level on its datum, or the height below the antenna. */
export interface Scale {
  quantity: Display['quantity'];
  title: string;
  ofHeight(timeUtcS: number, heightM: number): number;
  ofLevel(timeUtcS: number, levelM: number): number;
}

export function scaleOf(datum: Datum, quantity: Display['quantity']): Scale {
  const convert = (timeUtcS: number, valueM: number): number => levelOnDatumM(datum, timeUtcS, valueM);
  const keep = (_: number, valueM: number): number => valueM;
  return quantity === 'level'
    ? { quantity, title: `Level ${datum.label} (m)`, ofHeight: convert, ofLevel: keep }
    : { quantity, title: 'Height below the antenna (m)', ofHeight: keep, ofLevel: convert };
}
