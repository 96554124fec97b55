import { Group, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { MapPolygon } from '../../core/model/settings.ts';
import { KIND_NAMES } from './edit/polygonEdits.ts';
import type { Ink } from './paint/painter.ts';

/** `children` are SVG shapes in a box 20 by 12. */
export function LegendItem({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <Group gap={4} wrap="nowrap">
      <svg width={20} height={12} aria-hidden>
        {children}
      </svg>
      <Text size="xs">{label}</Text>
    </Group>
  );
}

interface LegendProps {
  ink: Ink;
  keptCount: number;
  maskedCount: number;
  kinds: Set<MapPolygon['kind']>;
  children?: ReactNode;
}

export function Legend({ ink, keptCount, maskedCount, kinds, children }: LegendProps): ReactElement {
  const zone = (colour: string): ReactElement => (
    <ellipse cx={10} cy={6} rx={9} ry={4} stroke={colour} fill={colour} fillOpacity={0.2} />
  );
  return (
    <Group gap="2px 14px" role="group" aria-label="Legend">
      {children}
      <LegendItem label={`Zones in the mask (${keptCount})`}>{zone(ink.zone)}</LegendItem>
      {maskedCount > 0 && <LegendItem label={`Masked (${maskedCount})`}>{zone(ink.masked)}</LegendItem>}
      {[...kinds].map((kind) => (
        <LegendItem key={kind} label={KIND_NAMES[kind]}>
          <path
            d="M1 1h18v10H1z"
            stroke={ink[kind]}
            strokeDasharray={kind === 'water' ? '4 2' : undefined}
            fill={ink[kind]}
            fillOpacity={0.2}
          />
        </LegendItem>
      ))}
    </Group>
  );
}
