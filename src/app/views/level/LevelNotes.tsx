import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Analysis } from '../../../core/model/results.ts';
import { formatDuration, formatNumber } from '../../parts/format.ts';
import type { HeightKind } from './display.ts';
import { fallbackSpansUtcS } from './series.ts';

const KIND_NOTES: Record<HeightKind, string> = {
  raw: 'Each point is the peak of one arc’s periodogram.',
  corrected: 'Each point is one arc, corrected for the water’s motion and its signal’s bias.',
  phase: 'Each point is one arc, placed by the phase of its oscillation.',
};

function fallbackNote(analysis: Analysis): string {
  const durationS = fallbackSpansUtcS(analysis).reduce((sum, [from, to]) => sum + to - from, 0);
  if (durationS === 0) return '';
  if (!analysis.level.method.includes('phase'))
    return 'The phase did not lock, so the level is the less precise spline through the arcs’ heights.';
  const share = durationS / (analysis.level.timeUtcS.length * analysis.settings.level.stepS);
  return (
    `Shaded: the phase did not lock for ${formatDuration(durationS)} (${formatNumber(100 * share, 0, '%')} ` +
    'of the level), so the level there is the less precise spline through the arcs’ heights.'
  );
}

/** What the plot shows, and what to beware of in it. */
export function LevelNotes({
  analysis,
  heightKind,
}: {
  analysis: Analysis;
  heightKind: HeightKind;
}): ReactElement {
  const warnings = [fallbackNote(analysis), analysis.datum.note].filter(Boolean);
  return (
    <Text size="xs" c="dimmed">
      {warnings.length > 0 && (
        <Text span inherit c="var(--warning-colour)">
          {warnings.join(' ')}{' '}
        </Text>
      )}
      {KIND_NOTES[heightKind]} Click one to open it; drag to zoom.
    </Text>
  );
}
