import type { OrbitData } from '../src/core/gnss/orbitData.ts';
import type { ArcDetail, PeriodogramMap, SkyTrack, ThresholdCurve } from '../src/core/model/views.ts';

/** What views may ask about the latest analysis. */
export interface EngineQueries {
  arcDetail(id: string): ArcDetail | null;
  /** Null where a newer analysis overtook it. */
  periodogramMap(): Promise<PeriodogramMap | null>;
  skyTracks(signal?: string): SkyTrack[];
  thresholdCurve(): ThresholdCurve;
  /** The orbit files that are loaded. */
  orbits(): OrbitData[];
}

export type EngineApi = EngineQueries;
