import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Answer } from '../engine/useWorkerCall.ts';
import { EmptyState } from './EmptyState.tsx';

interface AwaitedProps {
  /** The object of a sentence: "the spectrogram". */
  name: string;
  answer: Pick<Answer<unknown>, 'error' | 'retry'>;
}

/** Stands in for a worker's answer that has not come, and offers a retry where it failed. */
export function Awaited({ name, answer: { error, retry } }: AwaitedProps): ReactElement {
  if (error === null) return <EmptyState title={`Working out ${name}`} loading />;
  return (
    <EmptyState
      title={`Seaglint could not work out ${name}`}
      action={<Button onClick={retry}>Try again</Button>}
    >
      {error} Your files and settings are kept.
    </EmptyState>
  );
}
