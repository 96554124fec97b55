/** A record is x, y, z of the Earth-fixed position, the velocity and the pull of Sun and Moon, in SI units. */
export const STATE_LENGTH = 9;

/** The constants of PZ-90, the frame of GLONASS. */
const GRAVITY_M3_PER_S2 = 3.9860044e14;
const SPIN_RAD_PER_S = 7.292115e-5;
const OBLATENESS_M2 = 1.5 * 1.0826257e-3 * 6378136 ** 2;

/** Runge-Kutta errs by under a metre in a step of this length. */
const LONGEST_STEP_S = 300;
const STAGE_FRACTIONS = [0, 0.5, 0.5, 1];
const STAGE_WEIGHTS = [1 / 6, 1 / 3, 1 / 3, 1 / 6];

const [state, trial, rate, change] = Array.from({ length: 4 }, () => new Float64Array(6));

/** Gravity with the Earth's flattening, and the centrifugal and Coriolis terms of a turning frame. */
function findRate(record: Float64Array): void {
  const radiusM2 = trial[0] * trial[0] + trial[1] * trial[1] + trial[2] * trial[2];
  const central = -GRAVITY_M3_PER_S2 / (radiusM2 * Math.sqrt(radiusM2));
  const oblate = (central * OBLATENESS_M2) / radiusM2;
  const common = central + oblate * (1 - (5 * trial[2] * trial[2]) / radiusM2);
  const equatorial = common + SPIN_RAD_PER_S * SPIN_RAD_PER_S;
  rate[0] = trial[3];
  rate[1] = trial[4];
  rate[2] = trial[5];
  rate[3] = equatorial * trial[0] + 2 * SPIN_RAD_PER_S * trial[4] + record[6];
  rate[4] = equatorial * trial[1] - 2 * SPIN_RAD_PER_S * trial[3] + record[7];
  rate[5] = (common + 2 * oblate) * trial[2] + record[8];
}

function advance(record: Float64Array, stepS: number): void {
  for (let i = 0; i < 6; i++) rate[i] = change[i] = 0;
  for (let stage = 0; stage < 4; stage++) {
    for (let i = 0; i < 6; i++) trial[i] = state[i] + STAGE_FRACTIONS[stage] * stepS * rate[i];
    findRate(record);
    for (let i = 0; i < 6; i++) change[i] += STAGE_WEIGHTS[stage] * stepS * rate[i];
  }
  for (let i = 0; i < 6; i++) state[i] += change[i];
}

/** Integrates a state vector, as GLONASS and SBAS broadcast it, over a time that may be negative. */
export function statePosition(record: Float64Array, sinceS: number, outM: Float64Array): void {
  for (let i = 0; i < 6; i++) state[i] = record[i];
  const steps = Math.ceil(Math.abs(sinceS) / LONGEST_STEP_S);
  for (let step = 0; step < steps; step++) advance(record, sinceS / steps);
  for (let i = 0; i < 3; i++) outM[i] = state[i];
}
