import { fillNormal, fillSmoothNoise, streamKey, uniformAt } from '../numeric/random.ts';
import { phaseOffsetRad, powerOffsetDb, ROWS_PER_DEG, signalBiasM, type ElevationTables } from './antenna.ts';
import { BINS_PER_DEG } from './land.ts';
import type { SimulationOptions } from './options.ts';
import type { Pass } from './passes.ts';

const RINEX_STEP_DB = 0.001;
/** A weaker one moves the SNR by less than half of that step. */
const FAINTEST_REFLECTION = 5e-5;
const DB_PER_LOG_POWER = 10 / Math.LN10;
/** The receiver's noise at a strength of `NOISE_AT_DB_HZ`. It falls as the signal grows. */
const NOISE_DB = 0.45;
const NOISE_AT_DB_HZ = 40;
/** How much of what a rough surface takes from the mirror reflection comes back as slow fading. */
const SCATTER_DB = 5;
const SCATTER_SCALE_S = 20;

/** What surrounds the antenna during one day. Series have a value for each epoch. */
export interface Scene {
  options: SimulationOptions;
  tables: ElevationTables;
  landHeightsM: Float64Array;
  timeGpsS: Float64Array;
  waterHeightM: Float64Array;
  waterRoughnessM: Float64Array;
}

/** What a pass meets at each epoch, whatever the signal. */
export interface Reflector {
  pass: Pass;
  sine: Float64Array;
  directDbHz: Float64Array;
  /** Off a smooth surface, as a fraction of the direct amplitude. */
  amplitude: Float64Array;
  heightM: Float64Array;
  roughnessM: Float64Array;
}

/** A spoilt pass finds a false surface, 10 to 40 % too near or too far, and a rougher one. */
function spoil(reflector: Reflector, { seed, spoiltFraction }: SimulationOptions): void {
  const key = streamKey(seed, `spoilt ${reflector.pass.satellite} ${reflector.pass.roseGpsS}`);
  if (uniformAt(key, 0) >= spoiltFraction) return;
  const scale = 1 + Math.sign(uniformAt(key, 1) - 0.5) * (0.1 + 0.3 * uniformAt(key, 2));
  const addedRoughnessM = 0.15 * uniformAt(key, 3);
  reflector.heightM = reflector.heightM.map((heightM) => heightM * scale);
  reflector.roughnessM = reflector.roughnessM.map((roughnessM) => roughnessM + addedRoughnessM);
}

function between(table: Float64Array, row: number, fraction: number): number {
  return table[row] + fraction * (table[row + 1] - table[row]);
}

export function reflectorOf(scene: Scene, pass: Pass): Reflector {
  const { tables, options, landHeightsM, waterHeightM, waterRoughnessM } = scene;
  const { azimuthDeg, elevationDeg, firstEpoch } = pass;
  const count = elevationDeg.length;
  const [sine, directDbHz, amplitude, heightM, roughnessM] = Array.from(
    { length: 5 },
    () => new Float64Array(count),
  );
  for (let i = 0; i < count; i++) {
    const place = Math.max(0, elevationDeg[i]) * ROWS_PER_DEG;
    const row = Math.floor(place);
    const landM = landHeightsM[Math.floor(azimuthDeg[i] * BINS_PER_DEG)];
    const onWater = Number.isNaN(landM);
    sine[i] = between(tables.sine, row, place - row);
    directDbHz[i] = between(tables.directDbHz, row, place - row);
    amplitude[i] = between(onWater ? tables.water : tables.land, row, place - row);
    heightM[i] = onWater ? waterHeightM[firstEpoch + i] : landM;
    roughnessM[i] = onWater ? waterRoughnessM[firstEpoch + i] : options.landRoughnessM;
  }
  const reflector = { pass, sine, directDbHz, amplitude, heightM, roughnessM };
  spoil(reflector, options);
  return reflector;
}

/** The receiver's noise and the surface's scatter at each epoch of a pass, both of unit variance. */
function drawNoise({ options, timeGpsS }: Scene, pass: Pass, signal: string): [Float32Array, Float32Array] {
  const noiseKey = streamKey(options.seed, `noise ${pass.satellite} ${signal} ${timeGpsS[0]}`);
  const scatterKey = streamKey(options.seed, `scatter ${pass.satellite} ${signal}`);
  const noise = new Float32Array(pass.elevationDeg.length);
  const scatter = new Float32Array(noise.length);
  fillNormal(noise, noiseKey, pass.firstEpoch);
  fillSmoothNoise(
    scatter,
    scatterKey,
    timeGpsS[pass.firstEpoch] / SCATTER_SCALE_S,
    options.intervalS / SCATTER_SCALE_S,
  );
  return [noise, scatter];
}

/** The power of the direct and reflected waves together, as the receiver reports it. */
export function snrOf(scene: Scene, reflector: Reflector, signal: string, wavelengthM: number): Float32Array {
  const { options } = scene;
  const { pass, sine, directDbHz, amplitude, heightM, roughnessM } = reflector;
  const [biasM, offsetRad] = [signalBiasM(options, signal), phaseOffsetRad(options, signal)];
  const offsetDb = powerOffsetDb(options, pass.satellite, signal);
  const [noise, scatter] = drawNoise(scene, pass, signal);
  const stepDb = options.snrStepDb || RINEX_STEP_DB;
  const snrDbHz = new Float32Array(sine.length);
  for (let i = 0; i < sine.length; i++) {
    const radPerM = (4 * Math.PI * sine[i]) / wavelengthM;
    const spreadRad = radPerM * roughnessM[i];
    const coherence = Math.exp(-0.5 * spreadRad * spreadRad);
    const mirrored = amplitude[i] * coherence;
    let cleanDbHz = directDbHz[i] + offsetDb;
    if (mirrored > FAINTEST_REFLECTION) {
      const cosine = Math.cos(radPerM * (heightM[i] + biasM) + offsetRad);
      cleanDbHz += DB_PER_LOG_POWER * Math.log(1 + mirrored * (mirrored + 2 * cosine));
    }
    const weakness = NOISE_AT_DB_HZ / cleanDbHz;
    const noiseDb = NOISE_DB * weakness * weakness * weakness * noise[i];
    const scatterDb = SCATTER_DB * amplitude[i] * Math.sqrt(1 - coherence * coherence) * scatter[i];
    const steps = Math.floor((cleanDbHz + options.noise * (noiseDb + scatterDb)) / stepDb + 0.5);
    snrDbHz[i] = stepDb * Math.max(1, steps);
  }
  return snrDbHz;
}
