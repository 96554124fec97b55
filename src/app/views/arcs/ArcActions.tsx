import { ActionIcon, Button, Group } from '@mantine/core';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { ArcResult } from '../../../core/model/results.ts';
import { useStore } from '../../store/store.ts';
import { isArcExcluded, toggleArc, toggleSatellite } from './exclusion.ts';

export function ArcActions({ arc, onStep }: { arc: ArcResult; onStep(steps: number): void }): ReactElement {
  const excluded = useStore((state) => state.settings.excluded);
  const verb = (isOut: boolean): string => (isOut ? 'Take back' : 'Exclude');
  return (
    <Group gap={4} wrap="nowrap">
      <Button variant="default" size="compact-xs" onClick={() => toggleArc(arc)}>
        {verb(isArcExcluded(excluded, arc))} arc
      </Button>
      <Button variant="default" size="compact-xs" onClick={() => toggleSatellite(arc.satellite)}>
        {verb(excluded.satellites.includes(arc.satellite))} {arc.satellite}
      </Button>
      <ActionIcon variant="default" size="sm" aria-label="Previous arc" onClick={() => onStep(-1)}>
        <IconChevronLeft size={14} />
      </ActionIcon>
      <ActionIcon variant="default" size="sm" aria-label="Next arc" onClick={() => onStep(1)}>
        <IconChevronRight size={14} />
      </ActionIcon>
    </Group>
  );
}
