import type { SnrColumn } from '../model/files.ts';
import type { Visit } from './visits.ts';

const STEPS_S = [15, 10, 5, 3, 2];
/** Six samples to a cycle on L1, for a satellite that climbs at the fastest rate, 0.15 mrad/s. */
const HEIGHT_TIMES_STEP_M_S = 105;
/** With fewer of a bin's epochs than this, a signal's mean would not belong to the bin's mean time. */
const LEAST_FILL = 0.6;

/** The longest averaging that keeps the oscillation of the highest reflector; 0 for none. */
export function averagingFor(highestM: number): number {
  return STEPS_S.find((stepS) => stepS * highestM <= HEIGHT_TIMES_STEP_M_S) ?? 0;
}

/** Bins lie on the GPS clock, so they do not depend on how the record is split into files. */
function binEdges(timeGpsS: Float64Array, stepS: number): number[] {
  const edges: number[] = [];
  let binEndS = -Infinity;
  for (let i = 0; i < timeGpsS.length; i++) {
    if (timeGpsS[i] < binEndS) continue;
    binEndS = (Math.floor(timeGpsS[i] / stepS) + 1) * stepS;
    edges.push(i);
  }
  edges.push(timeGpsS.length);
  return edges;
}

function averageColumn(column: SnrColumn, edges: number[]): SnrColumn {
  const values = column.snrDbHz;
  const snrDbHz = new Float32Array(edges.length - 1);
  for (let bin = 0; bin < snrDbHz.length; bin++) {
    let sum = 0;
    let count = 0;
    for (let i = edges[bin]; i < edges[bin + 1]; i++) {
      sum += values[i];
      if (values[i] > 0) count++;
    }
    if (count >= LEAST_FILL * (edges[bin + 1] - edges[bin])) snrDbHz[bin] = sum / count;
  }
  return { ...column, snrDbHz };
}

/** Averages times and SNR. Angles are left out, to be found at the new times. */
export function averageVisit(visit: Visit, stepS: number): Visit {
  if (stepS === 0) return visit;
  const edges = binEdges(visit.timeGpsS, stepS);
  if (edges.length - 1 === visit.timeGpsS.length) return visit;
  const timeGpsS = new Float64Array(edges.length - 1);
  for (let bin = 0; bin < timeGpsS.length; bin++) {
    let sum = 0;
    for (let i = edges[bin]; i < edges[bin + 1]; i++) sum += visit.timeGpsS[i];
    timeGpsS[bin] = sum / (edges[bin + 1] - edges[bin]);
  }
  return { timeGpsS, columns: visit.columns.map((column) => averageColumn(column, edges)) };
}
