import type { Arc } from '../../src/core/arcs/cut.ts';

export const L1_M = 299792458 / 1575.42e6;

export const listOf = <Item>(length: number, at: (index: number) => Item) =>
  Array.from({ length }, (_, index) => at(index));

/** An arc of every sample of one GPS L1 pass, 30 s apart unless times are given. */
export function arcOf(samples: {
  elevationDeg: number[];
  snrDbHz?: number[];
  azimuthDeg?: number[];
  elapsedS?: number[];
}): Arc {
  const count = samples.elevationDeg.length;
  const { elevationDeg, snrDbHz = listOf(count, () => 40), azimuthDeg = listOf(count, () => 180) } = samples;
  const column = { signal: 'G1', observable: 'S1C', wavelengthM: L1_M, snrDbHz: Float32Array.from(snrDbHz) };
  const pass = {
    satellite: 'G01',
    rising: elevationDeg[count - 1] > elevationDeg[0],
    coarse: false,
    startGpsS: 1e9,
    elapsedS: Float32Array.from(samples.elapsedS ?? listOf(count, (i) => 30 * i)),
    azimuthDeg: Float32Array.from(azimuthDeg),
    elevationDeg: Float32Array.from(elevationDeg),
    columns: [column],
  };
  return { pass, column, indices: Uint32Array.from(elevationDeg.keys()) };
}
