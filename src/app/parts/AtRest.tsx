import { startTransition, useEffect, useMemo, useState, type ComponentType, type ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import { useStore } from '../store/store.ts';

const REST_MS = 200;
const REST_IN_GESTURE_MS = 800;

interface AtRestProps<Props> {
  component: ComponentType<Props>;
  props: Props;
}

/** Draws a costly component once its props have stopped changing, so that a view's main plot keeps up with a slider. */
export function AtRest<Props extends object>({
  component: Component,
  props,
}: AtRestProps<Props>): ReactElement {
  const newest = useShallow((value: Props) => value)(props);
  const [shown, setShown] = useState<Props | null>(null);
  const inGesture = useStore((state) => state.gesture !== null);
  useEffect(() => {
    const timer = setTimeout(
      () => startTransition(() => setShown(newest)),
      inGesture ? REST_IN_GESTURE_MS : REST_MS,
    );
    return () => clearTimeout(timer);
  }, [newest, inGesture]);
  const content = useMemo(() => shown && <Component {...shown} />, [Component, shown]);
  return (
    <div style={{ display: 'contents' }} aria-busy={shown !== newest}>
      {content}
    </div>
  );
}
