import type { ReactElement } from 'react';
import { Panel } from '../../parts/Panel.tsx';
import { useStore } from '../../store/store.ts';

export default function FilesView(): ReactElement {
  const sources = useStore((state) => state.sources);
  return <Panel title="Files">{sources.map(({ name }) => name).join(', ')}</Panel>;
}
