import { Text } from '@mantine/core';
import { useId, type ReactElement, type ReactNode } from 'react';
import classes from './Panel.module.css';

interface PanelProps {
  title: string;
  /** One line under the title. */
  help?: ReactNode;
  /** Controls beside the title. */
  actions?: ReactNode;
  /** Takes a whole row of a `PanelGrid`. */
  wide?: boolean;
  children: ReactNode;
}

/** A titled card, and a region that can be found by that title. */
export function Panel({ title, help, actions, wide, children }: PanelProps): ReactElement {
  const id = useId();
  return (
    <section className={classes.panel} aria-labelledby={id} data-wide={wide || undefined}>
      <div className={classes.head}>
        <h2 id={id}>{title}</h2>
        {actions && <div className={classes.actions}>{actions}</div>}
      </div>
      {help && (
        <Text component="div" size="xs" c="dimmed">
          {help}
        </Text>
      )}
      {children}
    </section>
  );
}

/** A view's panels, in two columns where there is room. `var(--view-height)` is the height in sight. */
export function PanelGrid({ children }: { children: ReactNode }): ReactElement {
  return <div className={classes.grid}>{children}</div>;
}
