import { Button, Progress, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { cancel } from '../engine/driver.ts';
import { useStore } from '../store/store.ts';
import classes from './Activity.module.css';

/** What the workers are doing, with the way to stop them. */
export function Activity(): ReactElement | null {
  const progress = useStore((state) => state.progress);
  if (!progress) return null;
  return (
    <div className={classes.activity} aria-busy>
      <Text size="xs" c="dimmed" truncate>
        {progress.stage}
      </Text>
      <Progress
        value={100 * progress.fraction}
        aria-label="Progress"
        w={80}
        flex="none"
        size="sm"
        transitionDuration={0}
      />
      <Button variant="default" size="compact-xs" flex="none" onClick={cancel}>
        Cancel
      </Button>
    </div>
  );
}
