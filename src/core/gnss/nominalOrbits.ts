import { RAD_PER_DEG } from './geodesy.ts';
import { GPS_EARTH, KEPLER, KEPLER_LENGTH, keplerPosition } from './keplerOrbit.ts';
import type { OrbitData, PreciseOrbit } from './orbitData.ts';
import { POINTS } from './preciseOrbit.ts';

const STEP_S = 900;

interface Shape {
  revolutionsPerSiderealDay: number;
  inclinationDeg: number;
  eccentricity: number;
}

/** Angles are those at the GPS epoch. */
interface Slot extends Shape {
  satellite: string;
  nodeDeg: number;
  /** From the ascending node. */
  phaseDeg: number;
}

const idOf = (system: string, number: number): string => system + String(number).padStart(2, '0');

/** Evenly spaced planes of evenly spaced satellites, each plane `staggerDeg` ahead of the one before. */
function planes(
  [system, firstNumber]: [string, number],
  counts: number[],
  staggerDeg: number,
  shape: Shape,
): Slot[] {
  return counts
    .flatMap((count, plane) =>
      Array.from({ length: count }, (_, place) => ({
        nodeDeg: (360 * plane) / counts.length,
        phaseDeg: staggerDeg * plane - (360 * place) / count,
      })),
    )
    .map((place, i) => ({ satellite: idOf(system, firstNumber + i), ...shape, ...place }));
}

/** Satellites that follow one another round a figure of eight, or stand still, over a longitude. */
function synchronous(
  satellites: string[],
  longitudeDeg: number,
  inclinationDeg: number,
  eccentricity: number,
): Slot[] {
  return satellites.map((satellite, i) => {
    const phaseDeg = (360 * i) / satellites.length;
    const nodeDeg = longitudeDeg - phaseDeg;
    return { satellite, revolutionsPerSiderealDay: 1, inclinationDeg, eccentricity, nodeDeg, phaseDeg };
  });
}

function shapeOf(revolutionsPerSiderealDay: number, inclinationDeg: number, eccentricity: number): Shape {
  return { revolutionsPerSiderealDay, inclinationDeg, eccentricity };
}

const SLOTS: readonly Slot[] = [
  ...planes(['G', 1], [5, 5, 5, 6, 5, 5], 41, shapeOf(2, 55, 0.008)),
  ...planes(['R', 1], [8, 8, 8], 15, shapeOf(17 / 8, 64.8, 0.001)),
  ...planes(['E', 1], [8, 8, 8], 15, shapeOf(17 / 10, 56, 0)),
  ...synchronous(['C01'], 140, 0, 0),
  ...synchronous(['C02'], 80, 0, 0),
  ...synchronous(['C03'], 110.5, 0, 0),
  ...synchronous(['C06', 'C07', 'C08'], 118, 55, 0),
  ...planes(['C', 19], [8, 8, 8], 15, shapeOf(13 / 7, 55, 0)),
  ...synchronous(['J02', 'J03', 'J04'], 139, 41, 0.075),
  ...synchronous(['J07'], 127, 0, 0),
];

/** Puts the apogee in the north, as QZSS has it. */
const PERIGEE_DEG = 270;

function elementsOf(slot: Slot): Float64Array {
  const meanMotion = slot.revolutionsPerSiderealDay * GPS_EARTH.spinRadPerS;
  const record = new Float64Array(KEPLER_LENGTH);
  record[KEPLER.rootSemiMajor] = (GPS_EARTH.gravityM3PerS2 / meanMotion ** 2) ** (1 / 6);
  record[KEPLER.eccentricity] = slot.eccentricity;
  record[KEPLER.inclination] = slot.inclinationDeg * RAD_PER_DEG;
  record[KEPLER.node] = slot.nodeDeg * RAD_PER_DEG;
  record[KEPLER.perigee] = PERIGEE_DEG * RAD_PER_DEG;
  record[KEPLER.meanAnomaly] = (slot.phaseDeg - PERIGEE_DEG) * RAD_PER_DEG;
  return record;
}

function tabulate(slot: Slot, timeGpsS: Float64Array): PreciseOrbit {
  const record = elementsOf(slot);
  const positionM = new Float64Array(3 * timeGpsS.length);
  const oneM = new Float64Array(3);
  for (let epoch = 0; epoch < timeGpsS.length; epoch++) {
    keplerPosition('G', record, 0, timeGpsS[epoch], oneM);
    // To the millimetre, as an SP3 file would hold it.
    for (let axis = 0; axis < 3; axis++) positionM[3 * epoch + axis] = Math.round(1000 * oneM[axis]) / 1000;
  }
  return { satellite: slot.satellite, timeGpsS: timeGpsS.slice(), positionM };
}

/**
 * Ideal constellations of GPS, GLONASS, Galileo, BeiDou and QZSS, or of the systems named by letter.
 * Their tracks and passes a day are like the real ones, but no satellite is where its namesake is.
 */
export function nominalOrbits(startGpsS: number, endGpsS: number, systems?: string[]): OrbitData {
  const first = Math.floor(startGpsS / STEP_S);
  const length = Math.max(Math.ceil(endGpsS / STEP_S) - first + 1, POINTS);
  const timeGpsS = Float64Array.from({ length }, (_, epoch) => (first + epoch) * STEP_S);
  const slots = SLOTS.filter((slot) => systems?.includes(slot.satellite[0]) ?? true);
  return { precise: slots.map((slot) => tabulate(slot, timeGpsS)), broadcast: [] };
}
