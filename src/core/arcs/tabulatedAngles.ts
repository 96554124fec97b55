import { RAD_PER_DEG, wrapDeg } from '../gnss/geodesy.ts';
import type { TrackAngles } from '../model/files.ts';
import { addRow, emptySystem, solveBanded } from '../numeric/banded.ts';
import { lowerBound } from '../numeric/search.ts';
import { basisAt, splineAt, type Spline } from '../numeric/spline.ts';
import { signedDeg } from '../site/sectors.ts';

/** Angles as a file gives them, in time order, with none missing. */
export interface AngleTable extends TrackAngles {
  timeGpsS: Float64Array;
}

/** Rows further apart than this belong to different stays in view. */
const LONGEST_STEP_S = 1000;
/** A track across the sky is close to a cubic over this long. */
const SMOOTHING_KNOT_S = 4000;
/** The moment that a whole-degree angle changes says far more than the samples between. */
const CHANGE_WEIGHT = 1;
const PLATEAU_WEIGHT_PER_S = 1e-4;

export function knownAngles(timeGpsS: Float64Array, { azimuthDeg, elevationDeg }: TrackAngles): AngleTable {
  const isKnown = (_: number, i: number): boolean => !Number.isNaN(azimuthDeg[i] + elevationDeg[i]);
  if (!elevationDeg.includes(NaN) && !azimuthDeg.includes(NaN)) return { timeGpsS, azimuthDeg, elevationDeg };
  return {
    timeGpsS: timeGpsS.filter(isKnown),
    azimuthDeg: azimuthDeg.filter(isKnown),
    elevationDeg: elevationDeg.filter(isKnown),
  };
}

export function isWholeDegrees({ elevationDeg }: AngleTable): boolean {
  return elevationDeg.length > 0 && elevationDeg.every(Number.isInteger);
}

/** The rows, up to four, to interpolate from; none where the time is over a step from any stay. */
function neighbours(tableS: Float64Array, timeS: number): [from: number, to: number] {
  const joined = (row: number): boolean => row > 0 && tableS[row] - tableS[row - 1] <= LONGEST_STEP_S;
  const after = lowerBound(tableS, timeS);
  if (tableS[after] === timeS) return [after, after + 1];
  let [from, to] = [after - 1, after + 1];
  if (!joined(after)) {
    if (joined(after - 1) && timeS <= 2 * tableS[after - 1] - tableS[after - 2]) to = after;
    else if (joined(after + 1) && timeS >= 2 * tableS[after] - tableS[after + 1]) from = after;
    else return [0, 0];
  }
  for (let round = 0; round < 3; round++) {
    if (to - from < 4 && joined(from)) from--;
    if (to - from < 4 && joined(to)) to++;
  }
  return [from, to];
}

/** Cubic interpolation; NaN outside the table. */
export function interpolateAngles(table: AngleTable, timeGpsS: Float64Array): TrackAngles {
  const azimuthDeg = new Float32Array(timeGpsS.length).fill(NaN);
  const elevationDeg = azimuthDeg.slice();
  const tableS = table.timeGpsS;
  for (let i = 0; i < timeGpsS.length; i++) {
    const [from, to] = neighbours(tableS, timeGpsS[i]);
    if (from === to) continue;
    let [azimuth, elevation] = [table.azimuthDeg[from], 0];
    for (let row = from; row < to; row++) {
      let weight = 1;
      for (let other = from; other < to; other++) {
        if (other !== row) weight *= (timeGpsS[i] - tableS[other]) / (tableS[row] - tableS[other]);
      }
      azimuth += weight * signedDeg(table.azimuthDeg[row] - table.azimuthDeg[from]);
      elevation += weight * table.elevationDeg[row];
    }
    azimuthDeg[i] = wrapDeg(azimuth);
    elevationDeg[i] = elevation;
  }
  return { azimuthDeg, elevationDeg };
}

function fitStaircase(timeGpsS: Float64Array, valueAt: (row: number) => number): Spline | null {
  const spanS = timeGpsS[timeGpsS.length - 1] - timeGpsS[0];
  const intervals = Math.max(1, Math.round(spanS / SMOOTHING_KNOT_S));
  const knots = { start: timeGpsS[0], step: spanS / intervals, size: intervals + 3 };
  const system = emptySystem(knots.size, 4, 0);
  const row = { first: 0, values: new Float64Array(4), borderIndices: [], borderValues: [] };
  let previous = valueAt(0);
  for (let i = 1; i < timeGpsS.length; i++) {
    const value = valueAt(i);
    const stepS = timeGpsS[i] - timeGpsS[i - 1];
    row.first = basisAt(knots, timeGpsS[i] - stepS / 2, row.values);
    addRow(
      system,
      row,
      (value + previous) / 2,
      value === previous ? PLATEAU_WEIGHT_PER_S * stepS : CHANGE_WEIGHT,
    );
    previous = value;
  }
  // A short stay has too few changes for a cubic: damp it towards a parabola.
  const damping = 1e-3 * (SMOOTHING_KNOT_S / knots.step) ** 5;
  for (let first = 0; first < intervals; first++)
    addRow(system, { ...row, first, values: [-1, 3, -3, 1] }, 0, damping);
  const solution = solveBanded(system);
  return solution && { knots, coefficients: solution.unknowns };
}

/** A smooth track through whole-degree angles, fitted as a direction so that north and the zenith are plain. */
export function smoothAngles(table: AngleTable, timeGpsS: Float64Array): TrackAngles {
  const azimuthDeg = new Float32Array(timeGpsS.length).fill(NaN);
  const elevationDeg = azimuthDeg.slice();
  const tableS = table.timeGpsS;
  if (tableS.length < 4) return { azimuthDeg, elevationDeg };
  const level = (row: number): number => Math.cos(table.elevationDeg[row] * RAD_PER_DEG);
  const up = fitStaircase(tableS, (row) => Math.sin(table.elevationDeg[row] * RAD_PER_DEG));
  const east = fitStaircase(tableS, (row) => level(row) * Math.sin(table.azimuthDeg[row] * RAD_PER_DEG));
  const north = fitStaircase(tableS, (row) => level(row) * Math.cos(table.azimuthDeg[row] * RAD_PER_DEG));
  if (!up || !east || !north) return { azimuthDeg, elevationDeg };
  timeGpsS.forEach((timeS, i) => {
    if (timeS < tableS[0] || timeS > tableS[tableS.length - 1]) return;
    azimuthDeg[i] = wrapDeg(Math.atan2(splineAt(east, timeS), splineAt(north, timeS)) / RAD_PER_DEG);
    elevationDeg[i] = Math.asin(Math.min(1, splineAt(up, timeS))) / RAD_PER_DEG;
  });
  return { azimuthDeg, elevationDeg };
}
