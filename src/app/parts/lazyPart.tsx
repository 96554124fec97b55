import { startTransition, useEffect, useState, type ComponentType, type ReactElement } from 'react';

export interface LazyPart {
  /** `children` stand in while its code is fetched. */
  (props: { children?: ReactElement }): ReactElement;
  load(): Promise<unknown>;
}

/**
 * Like React's `lazy`, which would hold a part back for 300 ms once its stand-in has shown, and then render it
 * in one long task. This shows it at once, rendered in slices.
 */
export function lazyPart(fetchCode: () => Promise<{ default: ComponentType }>): LazyPart {
  let Loaded: ComponentType | undefined;
  const load = async (): Promise<ComponentType> => (Loaded ??= (await fetchCode()).default);

  function Part({ children }: { children?: ReactElement }): ReactElement {
    const [content, setContent] = useState<ReactElement | null>(null);
    useEffect(() => {
      load().then(
        (Component) => startTransition(() => setContent(<Component />)),
        // Thrown while rendering, so that the error boundary shows it.
        (error: unknown) =>
          setContent(() => {
            throw error;
          }),
      );
    }, []);
    return content ?? (Loaded ? null : children) ?? <span aria-busy />;
  }
  return Object.assign(Part, { load });
}
