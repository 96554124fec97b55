import { writeCsv } from '../formats/output/csv.ts';
import { formatUtc } from '../gnss/time.ts';
import type { Gauge, Wind } from '../model/files.ts';
import { normalAt, smoothNoiseAt, streamKey } from '../numeric/random.ts';
import type { SimulationOptions } from './options.ts';
import type { Sea } from './sea.ts';

const GAUGE_STEP_S = 300;
const WIND_STEP_S = 600;
/** Each pressure sensor reads the depth of water above it. */
const SENSOR_DEPTHS_M = [1.52, 1.38, 1.67];
const SENSOR_NOISE_M = 0.003;
const SENSOR_DRIFT_M = 0.003;
const DRIFT_SCALE_S = 6 * 3600;

const rounded = (value: number, decimals: number): number =>
  Math.round(value * 10 ** decimals) / 10 ** decimals;

/** Whole multiples of the step, from at or before the start to at or after the end. */
function timesOver([startUtcS, endUtcS]: [number, number], stepS: number): Float64Array {
  const first = Math.floor(startUtcS / stepS);
  return Float64Array.from({ length: Math.ceil(endUtcS / stepS) - first + 1 }, (_, i) => (first + i) * stepS);
}

export function simulateGauge(options: SimulationOptions, sea: Sea, spanUtcS: [number, number]): Gauge {
  const timeUtcS = timesOver(spanUtcS, GAUGE_STEP_S);
  const trueM = timeUtcS.map((time) => options.antennaHeightM - sea.heightM(time));
  const sensors = SENSOR_DEPTHS_M.map((depthM, sensor) => {
    const [noiseKey, driftKey] = ['noise', 'drift'].map((name) =>
      streamKey(options.seed, `gauge ${name} ${sensor}`),
    );
    const levelM = timeUtcS.map((time, i) => {
      const noiseM = SENSOR_NOISE_M * normalAt(noiseKey, time / GAUGE_STEP_S);
      const driftM = SENSOR_DRIFT_M * smoothNoiseAt(driftKey, time / DRIFT_SCALE_S);
      return rounded(depthM + trueM[i] + options.noise * (noiseM + driftM), 3);
    });
    return { name: `level_${sensor + 1}_m`, levelM };
  });
  return { kind: 'gauge', timeUtcS, sensors };
}

export function simulateWind(sea: Sea, spanUtcS: [number, number]): Wind {
  const timeUtcS = timesOver(spanUtcS, WIND_STEP_S);
  return {
    kind: 'wind',
    timeUtcS,
    speedMPerS: timeUtcS.map((time) => rounded(sea.wind(time).speedMPerS, 1)),
    directionDeg: timeUtcS.map((time) => Math.round(sea.wind(time).directionDeg) % 360),
  };
}

function seriesCsv(
  timeUtcS: Float64Array,
  series: [name: string, values: Float64Array, decimals: number][],
): string {
  return writeCsv(timeUtcS.keys(), [
    { name: 'time_utc', value: (row) => formatUtc(timeUtcS[row]) },
    ...series.map(([name, values, decimals]) => ({ name, value: (row: number) => values[row], decimals })),
  ]);
}

export function gaugeCsv({ timeUtcS, sensors }: Gauge): string {
  return seriesCsv(
    timeUtcS,
    sensors.map(({ name, levelM }) => [name, levelM, 3]),
  );
}

export function windCsv({ timeUtcS, speedMPerS, directionDeg }: Wind): string {
  return seriesCsv(timeUtcS, [
    ['wind_speed_m_s', speedMPerS, 1],
    ['wind_direction_deg', directionDeg, 0],
  ]);
}
