import { Button, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatCount } from '../../parts/format.ts';
import type { MapTool, Tool } from './useMapTool.ts';

function instructions(tool: NonNullable<Tool>): string {
  if (tool.action === 'antenna') return 'Click the new place, or pan with the arrow keys and press Enter.';
  if (tool.action === 'edit') {
    return 'Drag a corner, or Tab to it: the arrow keys move it, Enter adds a corner after it, Delete removes it.';
  }
  const count = formatCount(tool.corners.length, 'corner');
  return `Drawing ${tool.kind}, ${count}. Click each corner, or pan with the arrow keys and press Enter; Backspace takes one back.`;
}

/** Says what the map is waiting for, and ends it. */
export function ToolBar({ tool, choose, finish }: MapTool): ReactElement {
  return (
    <Group gap="xs" wrap="nowrap" mih={34}>
      <Text size="xs" flex={1} role="status" c={tool ? undefined : 'dimmed'}>
        {tool
          ? instructions(tool)
          : 'Drag a sector’s edge by its handle. Click the map to zoom with the wheel.'}
      </Text>
      {tool?.action === 'draw' && (
        <Button disabled={!finish} onClick={() => finish?.()}>
          Finish
        </Button>
      )}
      {tool && (
        <Button variant="default" onClick={() => choose(null)}>
          {tool.action === 'edit' ? 'Done' : 'Stop'}
        </Button>
      )}
    </Group>
  );
}
