import { Button } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { engine, loseEngine } from '../../engine/engine.ts';
import { download } from '../../parts/download.ts';

export function CsvButton({ file }: { file: string }): ReactElement {
  const save = (): void => {
    engine.call((api) => api.output(file)).then((content) => download(file, content), loseEngine);
  };
  return (
    <Button
      variant="default"
      size="compact-xs"
      leftSection={<IconDownload size={14} />}
      aria-label={`Download ${file}`}
      onClick={save}
    >
      CSV
    </Button>
  );
}
