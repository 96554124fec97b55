import type { Settings } from '../../../core/model/settings.ts';
import type { ArcDetail } from '../../../core/model/views.ts';
import { fitFadingWave, type FadingWave } from '../../../core/spectrum/fadingWave.ts';

/** Null for an arc with no peak, which has no frequency to fit. */
export function fadingWaveOf({ arc, sineElevation, detrended }: ArcDetail): FadingWave | null {
  return Number.isNaN(arc.heightM)
    ? null
    : fitFadingWave(sineElevation, detrended, arc.heightM, arc.wavelengthM);
}

/** Linear SNR is 10^(dB/20), a ratio of voltages. */
export function detrendedUnit({ detrend }: Settings): string {
  return detrend.scale === 'db' ? 'dB' : 'V/V';
}
