/** Earth-fixed positions of one satellite from one SP3 file, in time order; missing epochs are left out. */
export interface PreciseOrbit {
  satellite: string;
  timeGpsS: Float64Array;
  /** x, y, z of each epoch in turn. */
  positionM: Float64Array;
}

/** The broadcast ephemerides of one satellite from one navigation file, in time order. */
export interface BroadcastOrbit {
  satellite: string;
  referenceGpsS: Float64Array;
  /** One fixed-length record for each reference time. */
  parameters: Float64Array;
}

export interface OrbitData {
  precise: PreciseOrbit[];
  broadcast: BroadcastOrbit[];
}
