import { localFrame, type Position } from '../gnss/geodesy.ts';
import { OrbitSet } from '../gnss/orbits.ts';
import { SIGNALS, wavelengthM } from '../gnss/signals.ts';
import { lookAngles } from '../gnss/skyPath.ts';
import { DAY_S } from '../gnss/time.ts';
import type { Range, Settings } from '../model/settings.ts';
import { createMaskTest, leastSweepDeg, type SkyMask } from './mask.ts';
import { DAY_MARGIN_S, nominalDay, type OrbitDay } from './orbitDay.ts';
import { arcsOfTrack, type PlannedArc, type PlannedTrack, risesAndSets } from './plannedArcs.ts';

export interface PlanRequest {
  position: Position;
  /** The antenna above the water. */
  heightM: number;
  mask: SkyMask;
  rules: Pick<Settings['arcs'], 'maxGapS' | 'minSweepDeg' | 'minDurationS'>;
  /** Null for nominal orbits. */
  day: OrbitDay | null;
}

/** One day at a site, on each system's first signal. */
export interface SitePlan {
  /** Every system that has orbits, whether or not it gives arcs. */
  systems: string[];
  /** For how much of the day there are orbits. */
  coveredS: number;
  tracks: PlannedTrack[];
  /** Those whose middle lies in the day, in order of their start. */
  arcs: PlannedArc[];
}

export interface Sampling {
  /** Two samples to the shortest cycle: at longer intervals the height aliases. */
  longestS: number;
  /** The longest interval that receivers offer with four samples to that cycle; NaN if there is none. */
  advisedS: number;
}

const STEP_S = 30;
/** Tracks reach this high at least, for zones above the mask. */
const LEAST_CEILING_DEG = 30;
const RECEIVER_INTERVALS_S = [30, 15, 10, 5, 2, 1, 0.5, 0.2, 0.1];

function firstWavelengthM(satellite: string): number {
  return wavelengthM(Object.keys(SIGNALS).find((signal) => signal[0] === satellite[0]) ?? 'G1', 0);
}

function followSatellites({ position, heightM, mask }: PlanRequest, day: OrbitDay): Omit<SitePlan, 'arcs'> {
  const orbits = new OrbitSet(day.orbits);
  const frame = localFrame(position);
  const passes = createMaskTest(mask, position, heightM);
  const ceilingDeg = Math.max(LEAST_CEILING_DEG, mask.elevationDeg[1]) + 1;
  const timesS = Float64Array.from(
    { length: (DAY_S + 2 * DAY_MARGIN_S) / STEP_S },
    (_, i) => i * STEP_S - DAY_MARGIN_S,
  );
  const timeGpsS = timesS.map((timeS) => day.startGpsS + timeS);
  const covered = new Uint8Array(timesS.length);

  const tracks = orbits.satellites.flatMap((satellite) => {
    const sky = lookAngles(orbits, satellite, frame, timeGpsS);
    for (let i = 0; i < covered.length; i++) if (!Number.isNaN(sky.elevationDeg[i])) covered[i] = 1;
    const wavelengthM = firstWavelengthM(satellite);
    return risesAndSets(sky.elevationDeg, ceilingDeg).map(([first, last]): PlannedTrack => {
      const azimuthDeg = sky.azimuthDeg.slice(first, last + 1);
      const elevationDeg = sky.elevationDeg.slice(first, last + 1);
      const inMask = Uint8Array.from(
        azimuthDeg,
        (towardsDeg, i) => +passes(towardsDeg, elevationDeg[i], wavelengthM),
      );
      return {
        satellite,
        wavelengthM,
        startS: timesS[first],
        stepS: STEP_S,
        azimuthDeg,
        elevationDeg,
        inMask,
      };
    });
  });
  return {
    systems: [...new Set(orbits.satellites.map((satellite) => satellite[0]))],
    coveredS: STEP_S * timesS.filter((timeS, i) => covered[i] === 1 && timeS >= 0 && timeS < DAY_S).length,
    tracks: tracks.filter(({ startS, inMask }) => startS < DAY_S && startS + inMask.length * STEP_S > 0),
  };
}

/** The arcs that a mask would give in a day, cut and tested for length as real ones are. */
export function planSite(request: PlanRequest): SitePlan {
  const { heightM, mask, rules } = request;
  const sky = followSatellites(request, request.day ?? nominalDay());
  const neededDeg = leastSweepDeg(rules.minSweepDeg, mask.elevationDeg);
  const arcs = sky.tracks
    .flatMap((track) => arcsOfTrack(track, heightM, rules.maxGapS))
    .filter(({ startS, endS, sweepDeg }) => sweepDeg >= neededDeg && endS - startS >= rules.minDurationS)
    .filter(({ startS, endS }) => startS + endS >= 0 && startS + endS < 2 * DAY_S);
  return { ...sky, arcs: arcs.sort((a, b) => a.startS - b.startS) };
}

/** The longest time with no arc under way, the day taken to repeat; it may end in the next day. */
export function longestGapS(arcsByStart: Pick<PlannedArc, 'startS' | 'endS'>[]): Range {
  if (arcsByStart.length === 0) return [0, DAY_S];
  let busyUntilS = Math.max(...arcsByStart.map(({ endS }) => endS)) - DAY_S;
  let longest: Range = [0, 0];
  for (const { startS, endS } of arcsByStart) {
    if (startS - busyUntilS > longest[1] - longest[0]) longest = [busyUntilS, startS];
    busyUntilS = Math.max(busyUntilS, endS);
  }
  return longest[0] < 0 ? [longest[0] + DAY_S, longest[1] + DAY_S] : longest;
}

export function samplingFor(arcs: Pick<PlannedArc, 'shortestCycleS'>[]): Sampling {
  const cycleS = arcs.length > 0 ? Math.min(...arcs.map(({ shortestCycleS }) => shortestCycleS)) : NaN;
  return {
    longestS: cycleS / 2,
    advisedS: RECEIVER_INTERVALS_S.find((intervalS) => intervalS <= cycleS / 4) ?? NaN,
  };
}
