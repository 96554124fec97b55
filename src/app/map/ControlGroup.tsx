import { Stack, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

interface ControlGroupProps {
  title: string;
  help?: string;
  children: ReactNode;
}

/** A titled set of controls beside a map. */
export function ControlGroup({ title, help, children }: ControlGroupProps): ReactElement {
  return (
    <Stack gap={6} role="group" aria-label={title}>
      <div>
        <Text size="xs" fw={600}>
          {title}
        </Text>
        {help && (
          <Text size="xs" c="dimmed">
            {help}
          </Text>
        )}
      </div>
      {children}
    </Stack>
  );
}
