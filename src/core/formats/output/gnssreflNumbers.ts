const SYSTEM_OFFSETS: Readonly<Record<string, number>> = { G: 0, R: 100, E: 200, C: 300 };

/** gnssrefl's number for a satellite (`R04` is 104) or a signal (`E5` is 205). NaN for a system that has none. */
export function gnssreflNumber(satelliteOrSignal: string): number {
  return SYSTEM_OFFSETS[satelliteOrSignal[0]] + Number(satelliteOrSignal.slice(1));
}
