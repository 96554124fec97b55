import { Text } from '@mantine/core';
import { useId, type ReactElement, type ReactNode } from 'react';
import classes from './settings.module.css';

interface ControlProps {
  label: string;
  help: string;
  /** Beside the label. */
  aside?: ReactNode;
  children: ReactNode;
}

/** One setting that takes several inputs: its name, the inputs, and a line of help. */
export function Control({ label, help, aside, children }: ControlProps): ReactElement {
  const id = useId();
  return (
    <div role="group" aria-labelledby={id} className={classes.control}>
      <div className={classes.head}>
        <span id={id}>{label}</span>
        {aside}
      </div>
      {children}
      <Text fz={11} lh={1.3} c="dimmed">
        {help}
      </Text>
    </div>
  );
}
