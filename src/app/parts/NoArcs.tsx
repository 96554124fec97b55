import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { describeProblem } from '../../core/model/problem.ts';
import { showView } from '../store/selection.ts';
import { useStore } from '../store/store.ts';
import { EmptyState } from './EmptyState.tsx';

/** Stands in for a view that needs arcs, and says why there are none. */
export function NoArcs(): ReactElement {
  const isWorking = useStore((state) => state.progress !== null);
  const cause = useStore((state) => state.analysis?.problems.find(({ severity }) => severity === 'error'));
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
      {cause ? describeProblem(cause) : 'Add a receiver’s observations and their orbits, or try the example.'}
    </EmptyState>
  );
}
