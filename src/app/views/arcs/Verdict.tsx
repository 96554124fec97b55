import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { REJECTION_REASONS, type ArcResult, type RejectionReason } from '../../../core/model/results.ts';
import type { Settings } from '../../../core/model/settings.ts';
import { formatDuration, formatNumber } from '../../parts/format.ts';

/** The value that failed, beside its limit. */
const EVIDENCE: Partial<Record<RejectionReason, (arc: ArcResult, settings: Settings) => string>> = {
  short_sweep: (arc) => formatNumber(arc.maxElevationDeg - arc.minElevationDeg, 1, '°'),
  short_duration: (arc, { arcs }) =>
    `${formatDuration(arc.endUtcS - arc.startUtcS)}, under ${formatDuration(arcs.minDurationS)}`,
  outside_range: (arc, { mask }) =>
    `${formatNumber(arc.heightM, 2, 'm')}, not ${mask.heightM?.join(' to ')} m`,
  p_ratio: (arc, { quality }) => `${formatNumber(arc.pRatio, 3)}, over ${quality.pRatio}`,
  peak_to_noise: (arc, { quality }) => `${formatNumber(arc.peakToNoise, 2)}, under ${quality.peakToNoise}`,
  fresnel_area: (arc, { quality }) =>
    `${formatNumber(arc.fresnelAreaM2, 0, 'm²')}, over ${quality.maxFresnelAreaM2} m²`,
  misfit: (arc, { quality }) => `${formatNumber(arc.misfit, 2)}, over ${quality.maxMisfit}`,
  outlier: (arc) => formatNumber(arc.heightM, 2, 'm'),
};

export function Verdict({ arc, settings }: { arc: ArcResult; settings: Settings }): ReactElement {
  const evidence = arc.reason && EVIDENCE[arc.reason]?.(arc, settings);
  return (
    <Text size="xs" role="status" c={arc.reason ? 'var(--warning-colour)' : undefined} flex={1} miw={180}>
      <b>{arc.reason ? 'Rejected.' : 'Accepted.'}</b>{' '}
      {arc.reason
        ? `${REJECTION_REASONS[arc.reason]}${evidence ? `: ${evidence}` : ''}.`
        : `Height ${formatNumber(arc.heightM, 3, 'm')}, P-ratio ${formatNumber(arc.pRatio, 2)}.`}
    </Text>
  );
}
