import { RAD_PER_DEG } from '../gnss/geodesy.ts';
import type { Settings } from '../model/settings.ts';

type Complex = Settings['periodogram']['permittivity'];
type GainTable = Settings['periodogram']['gainTable'];

/** Amplitudes as fractions of the incoming wave's, but for `power`. */
export interface Reflection {
  perpendicular: number;
  parallel: number;
  /** The fraction of a circularly polarised wave's power that is reflected. */
  power: number;
  rightHand: number;
  leftHand: number;
}

function squareRoot(real: number, imaginary: number): Complex {
  const modulus = Math.hypot(real, imaginary);
  return { real: Math.sqrt((modulus + real) / 2), imaginary: Math.sqrt((modulus - real) / 2) };
}

/** (z − q) / (z + q), the form of both Fresnel coefficients. */
function coefficient(real: number, imaginary: number, q: Complex): Complex {
  const divisor = (real + q.real) ** 2 + (imaginary + q.imaginary) ** 2;
  if (divisor === 0) return { real: 0, imaginary: 0 };
  return {
    real: (real ** 2 + imaginary ** 2 - q.real ** 2 - q.imaginary ** 2) / divisor,
    imaginary: (2 * (imaginary * q.real - real * q.imaginary)) / divisor,
  };
}

/** Reflection off a flat surface of this relative permittivity, whose imaginary part is not negative. */
export function reflection(elevationDeg: number, permittivity: Complex): Reflection {
  const sine = Math.sin(elevationDeg * RAD_PER_DEG);
  const q = squareRoot(permittivity.real - 1 + sine ** 2, permittivity.imaginary);
  const s = coefficient(sine, 0, q);
  const p = coefficient(permittivity.real * sine, permittivity.imaginary * sine, q);
  const perpendicular = Math.hypot(s.real, s.imaginary);
  const parallel = Math.hypot(p.real, p.imaginary);
  return {
    perpendicular,
    parallel,
    power: (perpendicular ** 2 + parallel ** 2) / 2,
    rightHand: Math.hypot(s.real + p.real, s.imaginary + p.imaginary) / 2,
    leftHand: Math.hypot(s.real - p.real, s.imaginary - p.imaginary) / 2,
  };
}

/** Linear between the rows, and level beyond them. */
function gainDb(table: GainTable, elevationDeg: number): number {
  if (table.length === 0) return 0;
  const above = table.findIndex((row) => row[0] >= elevationDeg);
  if (above <= 0) return table[above === 0 ? 0 : table.length - 1][1];
  const [[fromDeg, fromDb], [toDeg, toDb]] = [table[above - 1], table[above]];
  return fromDb + ((toDb - fromDb) * (elevationDeg - fromDeg)) / (toDeg - fromDeg);
}

/** The oscillation's relative amplitude: the right-hand reflection, heard from below the horizon. */
export function reflectionEnvelope(
  elevationDeg: number,
  permittivity: Complex,
  gainTable: GainTable,
): number {
  return reflection(elevationDeg, permittivity).rightHand * 10 ** (gainDb(gainTable, -elevationDeg) / 20);
}
