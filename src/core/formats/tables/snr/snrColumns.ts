import type { Column, Table } from '../table.ts';

export interface SnrColumns {
  satellite: Column;
  system?: Column;
  /** Names each row's signal, where there is one column of SNR for them all. */
  signal?: Column;
  snr: Column[];
  angles?: { azimuth: Column; elevation: Column };
}

export const SATELLITE = /^(sat|satellite|sv|svid|prn)( (id|no|number|prn))?$/;
const SYSTEM = /^(sys|system|gnss|constellation)( (id|type))?$/;
const SIGNAL = /^(signal|band|observable|obs|code)$/;
const SNR =
  /^(s\d[a-z]?|(l\d[a-z]? )?(snr|cn0|cno|c n0|cnr|signal strength)( ?[sl]?\d[a-z]?)?)( db ?(hz)?)?$/;
const AZIMUTH = /^(az|azi|azim|azimuth)( angle)?( deg| degrees)?$/;
const ELEVATION = /^(el|ele|elv|elev|elevation)( angle)?( deg| degrees)?$/;

/** Null unless the table has a row for each time and satellite, with SNR, angles or both. */
export function findSnrColumns({ columns }: Table): SnrColumns | null {
  const [satellite, system, signal, azimuth, elevation] = [SATELLITE, SYSTEM, SIGNAL, AZIMUTH, ELEVATION].map(
    (heading) => columns.find(({ words }) => heading.test(words)),
  );
  const snr = columns.filter(({ words }) => SNR.test(words));
  const angles = azimuth && elevation && { azimuth, elevation };
  const isResults = columns.some(({ words }) => /\b(height m|rh)\b/.test(words));
  return satellite && (snr.length > 0 || (angles && !isResults))
    ? { satellite, system, signal, snr, angles }
    : null;
}
