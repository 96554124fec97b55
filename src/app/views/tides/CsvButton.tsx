import { Button } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { saveOutput } from '../../engine/saveOutput.ts';
import { useStore } from '../../store/store.ts';

export function CsvButton({ file }: { file: string }): ReactElement {
  const isStale = useStore(({ progress, halt }) => progress !== null || halt !== null);
  return (
    <Button
      variant="default"
      size="compact-xs"
      leftSection={<IconDownload size={14} />}
      aria-label={`Download ${file}`}
      disabled={isStale}
      onClick={() => void saveOutput(file, (api) => api.output(file))}
    >
      CSV
    </Button>
  );
}
