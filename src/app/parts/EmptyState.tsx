import { Loader, Stack, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

interface EmptyStateProps {
  title: string;
  /** What to do about it. */
  children?: ReactNode;
  action?: ReactNode;
  loading?: boolean;
}

/** Stands where there is nothing to show yet, and says why. */
export function EmptyState({ title, children, action, loading }: EmptyStateProps): ReactElement {
  return (
    <Stack align="center" justify="center" gap={6} mih={160} p="md" ta="center" flex={1} aria-busy={loading}>
      {loading && <Loader size="sm" />}
      <Text size="sm" fw={600}>
        {title}
      </Text>
      {children && (
        <Text component="div" size="sm" c="dimmed" maw={460}>
          {children}
        </Text>
      )}
      {action}
    </Stack>
  );
}
