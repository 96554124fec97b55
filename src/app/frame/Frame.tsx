import { Tabs } from '@mantine/core';
import { Suspense, type ReactElement } from 'react';
import { showView } from '../store/selection.ts';
import { useStore, type ViewId } from '../store/store.ts';
import { VIEWS } from '../views/index.ts';

const TITLES: Record<ViewId, string> = {
  files: 'Files',
  site: 'Site',
  arcs: 'Arcs',
  level: 'Sea level',
  errors: 'Errors',
  tides: 'Tides',
  plan: 'Plan a site',
};

export function Frame(): ReactElement {
  const view = useStore((state) => state.view);
  const View = VIEWS[view];
  return (
    <Tabs value={view} onChange={(id) => showView(id as ViewId)}>
      <Tabs.List>
        {Object.entries(TITLES).map(([id, title]) => (
          <Tabs.Tab key={id} value={id}>
            {title}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={view} style={{ container: 'view / inline-size', '--view-height': '80vh' }}>
        <Suspense>{View && <View />}</Suspense>
      </Tabs.Panel>
    </Tabs>
  );
}
