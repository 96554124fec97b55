import { Children, startTransition, useEffect, useState, type ReactElement, type ReactNode } from 'react';

/** Adds its children one at a time, since laying out many controls at once would hold up the page. */
export function InTurn({ children }: { children: ReactNode }): ReactElement {
  const parts = Children.toArray(children);
  const [shownCount, setShownCount] = useState(1);
  const waiting = shownCount < parts.length;
  useEffect(() => {
    if (!waiting) return undefined;
    const frame = requestAnimationFrame(() => startTransition(() => setShownCount(shownCount + 1)));
    return () => cancelAnimationFrame(frame);
  }, [shownCount, waiting]);
  return (
    <>
      {parts.slice(0, shownCount)}
      {waiting && <span aria-busy hidden />}
    </>
  );
}
