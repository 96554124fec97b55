import { SegmentedControl } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Position } from '../../core/gnss/geodesy.ts';
import { type BaseMap, chooseBaseMap, hasBaseMaps, useBaseMap } from './baseMaps.ts';
import { ControlGroup } from './ControlGroup.tsx';

const CHOICES = [
  { value: 'none', label: 'None' },
  { value: 'street', label: 'Street' },
  { value: 'satellite', label: 'Satellite' },
];

function helpFor(position: Position | null): string {
  if (!position) return 'A base map needs the antenna’s position.';
  if (!hasBaseMaps(position)) return 'Base maps do not reach this near the pole.';
  return 'Off until you choose one: fetching it tells OpenStreetMap or Esri where the site is.';
}

export function BaseMapControls({ position }: { position: Position | null }): ReactElement {
  const baseMap = useBaseMap(position);
  return (
    <ControlGroup title="Base map" help={helpFor(position)}>
      <SegmentedControl
        data={CHOICES}
        value={baseMap}
        disabled={!hasBaseMaps(position)}
        onChange={(chosen) => chooseBaseMap(chosen as BaseMap, position)}
      />
    </ControlGroup>
  );
}
