import { Button, Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { tryExample } from '../engine/example.ts';
import { showView } from '../store/selection.ts';
import { useStore } from '../store/store.ts';
import { EmptyState } from './EmptyState.tsx';

interface NoResultProps {
  title: string;
  /** What the view will show. */
  children: string;
}

/** Stands in for a view that has nothing to show: the work under way, or else the way forward. */
export function NoResult({ title, children }: NoResultProps): ReactElement {
  const stage = useStore(({ progress, makingExample }) =>
    makingExample ? 'Simulating a station' : progress?.stage,
  );
  const hasFiles = useStore((state) => state.sources.length > 0);
  if (stage) return <EmptyState title={stage} loading />;
  const actions = (
    <Group gap="xs">
      <Button variant="default" onClick={() => showView('files')}>
        Go to the files
      </Button>
      {!hasFiles && (
        <Button variant="default" onClick={() => void tryExample()}>
          Try an example
        </Button>
      )}
    </Group>
  );
  return (
    <EmptyState title={title} action={actions}>
      {children}
    </EmptyState>
  );
}
