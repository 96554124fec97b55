import type { TrackAngles } from '../../../model/files.ts';
import type { Findings } from '../findings.ts';

const isWithin = (angles: Float32Array, most: number): boolean => !angles.some((angle) => angle > most);

/** No real record stays within two degrees of the horizon and seven of north. */
export function warnOfRadians(tracks: { angles?: TrackAngles }[], findings: Findings): void {
  const angles = tracks.flatMap((track) => track.angles ?? []);
  const isNearNorth = (azimuthDeg: number): boolean => !(azimuthDeg > 7 && azimuthDeg < 353);
  if (
    angles.length > 0 &&
    angles.every((each) => isWithin(each.elevationDeg, 1.6) && each.azimuthDeg.every(isNearNorth))
  )
    findings.warn(
      'The angles are so small that they may be radians, but they were read as degrees.',
      'Save them in degrees.',
    );
}
