import { Box, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Range } from '../../../core/model/settings.ts';
import { LegendItem } from '../../map/Legend.tsx';
import { formatNumber } from '../../parts/format.ts';
import { ACCEPTED_COLOUR, type Colouring, HEIGHT_COLOURS } from './arcDots.ts';

export function DotLegend({ colouring, scaleM }: { colouring: Colouring; scaleM: Range }): ReactElement {
  return (
    <>
      {colouring === 'height' ? (
        <Group gap={4} wrap="nowrap">
          <Text size="xs">Height {formatNumber(scaleM[0], 2)}</Text>
          <Box w={70} h={10} bg={`linear-gradient(to right, ${HEIGHT_COLOURS.join()})`} />
          <Text size="xs">{formatNumber(scaleM[1], 2, 'm')}</Text>
        </Group>
      ) : (
        <LegendItem label="Accepted">
          <circle cx={14} cy={6} r={4} fill={ACCEPTED_COLOUR} stroke="currentColor" strokeWidth={0.6} />
        </LegendItem>
      )}
      <LegendItem label="Rejected">
        <path d="M11 3l6 6m0-6l-6 6" stroke="currentColor" strokeWidth={1.4} />
      </LegendItem>
    </>
  );
}
