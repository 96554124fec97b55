import type { Gauge } from '../model/files.ts';
import { unionOfTimes } from '../numeric/sampling.ts';
import { lowerBound } from '../numeric/search.ts';

/** One sensor's readings, with none missing. */
export interface Sensor {
  name: string;
  timeUtcS: Float64Array;
  levelM: Float64Array;
}

/** A sensor's readings from each of the files that hold some. */
type Spans = Sensor[];

const SAME_READING_M = 1e-6;

function sensorsOf({ timeUtcS, sensors }: Gauge): Sensor[] {
  return sensors
    .map(({ name, levelM }) => ({
      name,
      timeUtcS: timeUtcS.filter((_, i) => !Number.isNaN(levelM[i])),
      levelM: levelM.filter((value) => !Number.isNaN(value)),
    }))
    .filter((sensor) => sensor.timeUtcS.length > 0);
}

/** True where `later` starts as `earlier` ends, or repeats its readings as two overlapping downloads do. */
function continues(earlier: Sensor, later: Sensor): boolean {
  const endUtcS = earlier.timeUtcS[earlier.timeUtcS.length - 1];
  if (later.timeUtcS[0] >= endUtcS) return true;
  let [shared, repeated] = [0, 0];
  for (let i = 0; later.timeUtcS[i] <= endUtcS; i++) {
    const j = lowerBound(earlier.timeUtcS, later.timeUtcS[i]);
    if (earlier.timeUtcS[j] !== later.timeUtcS[i]) continue;
    shared++;
    if (Math.abs(earlier.levelM[j] - later.levelM[i]) < SAME_READING_M) repeated++;
  }
  return repeated > 0.9 * shared;
}

function join(spans: Spans): Sensor {
  if (spans.length === 1) return spans[0];
  const timeUtcS = unionOfTimes(spans.map((span) => span.timeUtcS));
  const levelM = new Float64Array(timeUtcS.length);
  for (const span of spans)
    span.timeUtcS.forEach((time, i) => (levelM[lowerBound(timeUtcS, time)] = span.levelM[i]));
  return { name: spans[0].name, timeUtcS, levelM };
}

/** How far a span's first reading lies from the last one of the spans before it. */
function stepM(spans: Spans, next: Sensor): number {
  const { levelM } = spans[spans.length - 1];
  return Math.abs(next.levelM[0] - levelM[levelM.length - 1]);
}

/**
 * The distinct sensors of several files. Consecutive spans make one sensor, on the datum that they share;
 * where several could go on, the name decides, and then the smallest step.
 */
export function gatherSensors(gauges: Gauge[]): Sensor[] {
  const gathered: Spans[] = [];
  const startOrder = (a: Gauge, b: Gauge): number =>
    a.timeUtcS[0] - b.timeUtcS[0] || a.sensors[0].levelM[0] - b.sensors[0].levelM[0];
  for (const gauge of gauges.toSorted(startOrder)) {
    const free = new Set(gathered);
    const sensors = sensorsOf(gauge);
    const isKnown = (sensor: Sensor): number => +gathered.some((spans) => spans[0].name === sensor.name);
    for (const sensor of sensors.sort((a, b) => isKnown(b) - isKnown(a))) {
      const isNamesake = (spans: Spans): number => +(spans[0].name === sensor.name);
      const match = [...free]
        .filter((spans) => spans.every((span) => continues(span, sensor)))
        .sort((a, b) => isNamesake(b) - isNamesake(a) || stepM(a, sensor) - stepM(b, sensor))
        .at(0);
      if (match) {
        match.push(sensor);
        free.delete(match);
      } else gathered.push([sensor]);
    }
  }
  return gathered.map(join);
}
