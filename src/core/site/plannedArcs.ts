import { RAD_PER_DEG } from '../gnss/geodesy.ts';
import type { MaskedTrack } from './trackZones.ts';

/** A satellite rising, or setting, sampled evenly. */
export interface PlannedTrack extends MaskedTrack {
  /** Seconds from the start of the day. */
  startS: number;
  stepS: number;
  azimuthDeg: Float32Array;
  elevationDeg: Float32Array;
}

export interface PlannedArc {
  satellite: string;
  /** Seconds from the start of the day; an arc over midnight runs outside it. */
  startS: number;
  endS: number;
  azimuthDeg: number;
  sweepDeg: number;
  /** How many times the SNR oscillates. */
  cycles: number;
  /** The shortest of those cycles. */
  shortestCycleS: number;
}

/** Index ranges, both ends included, over which a satellite is below the ceiling and moves one way. */
export function risesAndSets(
  elevationDeg: Float32Array,
  ceilingDeg: number,
): [first: number, last: number][] {
  const runs: [number, number][] = [];
  const isLow = (i: number): boolean => elevationDeg[i] >= 0 && elevationDeg[i] <= ceilingDeg;
  const isRising = (i: number): boolean => elevationDeg[i] > elevationDeg[i - 1];
  for (let i = 1; i < elevationDeg.length; i++) {
    if (!isLow(i - 1) || !isLow(i)) continue;
    const run = runs.at(-1);
    if (run?.[1] === i - 1 && isRising(i) === isRising(i - 1)) run[1] = i;
    else runs.push([i - 1, i]);
  }
  return runs;
}

function describe(track: PlannedTrack, first: number, last: number, heightM: number): PlannedArc {
  const { satellite, startS, stepS, azimuthDeg, elevationDeg, wavelengthM } = track;
  const cyclesTo = (i: number): number =>
    (2 * heightM * Math.sin(elevationDeg[i] * RAD_PER_DEG)) / wavelengthM;
  let mostPerStep = 0;
  for (let i = first; i < last; i++)
    mostPerStep = Math.max(mostPerStep, Math.abs(cyclesTo(i + 1) - cyclesTo(i)));
  return {
    satellite,
    startS: startS + first * stepS,
    endS: startS + last * stepS,
    azimuthDeg: azimuthDeg[(first + last) >> 1],
    sweepDeg: Math.abs(elevationDeg[last] - elevationDeg[first]),
    cycles: Math.abs(cyclesTo(last) - cyclesTo(first)),
    shortestCycleS: stepS / mostPerStep,
  };
}

/** The stretches of a track inside the mask, cut where it stays outside for `maxGapS`. */
export function arcsOfTrack(track: PlannedTrack, heightM: number, maxGapS: number): PlannedArc[] {
  const stretches: [number, number][] = [];
  track.inMask.forEach((inside, i) => {
    if (!inside) return;
    const stretch = stretches.at(-1);
    if (stretch && (stretch[1] === i - 1 || (i - stretch[1]) * track.stepS < maxGapS)) stretch[1] = i;
    else stretches.push([i, i]);
  });
  return stretches
    .filter(([first, last]) => last > first)
    .map(([first, last]) => describe(track, first, last, heightM));
}
