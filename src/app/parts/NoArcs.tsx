import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { showView } from '../store/selection.ts';
import { useStore } from '../store/store.ts';
import { EmptyState } from './EmptyState.tsx';

/** Stands in for a view that needs arcs, and says why there are none. */
export function NoArcs(): ReactElement {
  const isWorking = useStore((state) => state.progress !== null);
  const isBlocked = useStore((state) =>
    state.analysis?.problems.some(({ severity }) => severity === 'error'),
  );
  if (isWorking) return <EmptyState title="Measuring the arcs" loading />;
  return (
    <EmptyState
      title="No arcs yet"
      action={
        <Button variant="default" onClick={() => showView('files')}>
          Go to the files
        </Button>
      }
    >
      {isBlocked
        ? 'The message above says what stands in the way.'
        : 'Add a receiver’s observations and their orbits, or try the example.'}
    </EmptyState>
  );
}
