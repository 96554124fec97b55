import { ActionIcon, Button, Group, NativeSelect } from '@mantine/core';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { ArcResult } from '../../../core/model/results.ts';
import { useStore } from '../../store/store.ts';
import { ABSCISSAS, useAbscissa } from './abscissa.ts';
import { isArcExcluded, toggleArc, toggleSatellite } from './exclusion.ts';

export function ArcNavigation({ onStep }: { onStep(steps: number): void }): ReactElement {
  return (
    <Group gap={4} wrap="nowrap">
      <NativeSelect
        aria-label="Plot SNR against"
        title="Plot SNR against"
        data={Object.entries(ABSCISSAS).map(([value, { label }]) => ({ value, label }))}
        value={useAbscissa()}
        onChange={(event) => useAbscissa.setState(event.currentTarget.value as keyof typeof ABSCISSAS, true)}
      />
      <ActionIcon variant="default" size="input-xs" aria-label="Previous arc" onClick={() => onStep(-1)}>
        <IconChevronLeft size={16} />
      </ActionIcon>
      <ActionIcon variant="default" size="input-xs" aria-label="Next arc" onClick={() => onStep(1)}>
        <IconChevronRight size={16} />
      </ActionIcon>
    </Group>
  );
}

export function ArcExclusion({ arc }: { arc: ArcResult }): ReactElement {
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
    </Group>
  );
}
