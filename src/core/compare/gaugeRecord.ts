import type { Gauge } from '../model/files.ts';
import { interpolate, unionOfTimes, usualStep } from '../numeric/sampling.ts';
import { mean, median, standardDeviation } from '../numeric/statistics.ts';
import { studentQuantile } from '../numeric/student.ts';
import { meanDifference } from './agreement.ts';
import { longestBridgeS } from './records.ts';
import { gatherSensors, type Sensor } from './sensors.ts';

/** All sensors as one series, on the mean of their datums. */
export interface GaugeRecord {
  timeUtcS: Float64Array;
  levelM: Float64Array;
  /** The standard deviation S among the sensors; NaN throughout with one sensor. */
  spreadM: Float64Array;
  /** Half the 90 % interval; NaN where fewer than two sensors have a value. */
  intervalM: Float64Array;
  maxGapS: number;
}

/** The steps in which gauges are written, in metres and in feet, coarsest first. */
const RESOLUTIONS_M = [0.03048, 0.01, 0.003048, 0.001, 0.0003048];
const FINEST_RESOLUTION_M = 0.0001;

function resolutionM(sensors: Sensor[]): number {
  const isWrittenIn = (stepM: number): boolean =>
    sensors.every(({ levelM }) =>
      levelM.every((value) => Math.abs(value / stepM - Math.round(value / stepM)) < 1e-3),
    );
  return RESOLUTIONS_M.find(isWrittenIn) ?? FINEST_RESOLUTION_M;
}

/** Bridges a sensor's own step, so that sensors on different clocks meet, but fills no missing reading. */
function resample(sensor: Sensor, timeUtcS: Float64Array): Float64Array {
  const maxGapS = 1.5 * usualStep(sensor.timeUtcS);
  return timeUtcS.map((time) => interpolate(sensor.timeUtcS, sensor.levelM, time, maxGapS));
}

/**
 * Brings the sensors to one mean. Offsets are taken over shared times, which equals removing each one's own
 * mean when none has gaps, and leaves no step where one drops out.
 */
function centre(columns: Float64Array[]): Float64Array[] {
  const reference = columns[0].slice();
  const offsetsM = columns.map((column) => {
    const offsetM = meanDifference(column, reference) || 0;
    column.forEach((value, i) => {
      if (Number.isNaN(reference[i])) reference[i] = value - offsetM;
    });
    return offsetM;
  });
  const datumM = mean(offsetsM);
  return columns.map((column, k) => column.map((value) => value - offsetsM[k] + datumM));
}

function averageSensors(sensors: Sensor[]): Omit<GaugeRecord, 'maxGapS'> {
  const timeUtcS = unionOfTimes(sensors.map((sensor) => sensor.timeUtcS));
  const columns = centre(sensors.map((sensor) => resample(sensor, timeUtcS)));
  const floorM = resolutionM(sensors);
  const halfWidths = sensors.map((_, freedom) => studentQuantile(0.95, freedom) / Math.sqrt(freedom + 1));
  const [levelM, spreadM, intervalM] = [timeUtcS.slice(), timeUtcS.slice(), timeUtcS.slice()];
  for (let i = 0; i < timeUtcS.length; i++) {
    const readingsM = columns.map((column) => column[i]).filter((value) => !Number.isNaN(value));
    levelM[i] = mean(readingsM);
    spreadM[i] = Math.max(floorM, standardDeviation(readingsM));
    intervalM[i] = halfWidths[readingsM.length - 1] * spreadM[i];
  }
  // A reading that no other sensor checks is given the usual spread.
  const usualSpreadM = median(spreadM.filter((value) => !Number.isNaN(value)));
  return { timeUtcS, levelM, intervalM, spreadM: spreadM.map((value) => value || usualSpreadM) };
}

/** At least one of the gauges must hold a reading. */
export function mergeGauges(gauges: Gauge[]): GaugeRecord {
  const sensors = gatherSensors(gauges);
  if (sensors.length > 1) {
    const average = averageSensors(sensors);
    return { ...average, maxGapS: Math.max(...sensors.map((sensor) => longestBridgeS(sensor.timeUtcS))) };
  }
  const [{ timeUtcS, levelM }] = sensors;
  const none = new Float64Array(timeUtcS.length).fill(NaN);
  return { timeUtcS, levelM, spreadM: none, intervalM: none, maxGapS: longestBridgeS(timeUtcS) };
}
