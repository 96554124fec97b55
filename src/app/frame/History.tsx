import { ActionIcon, Group } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { IconArrowBackUp, IconArrowForwardUp, IconRestore } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { redo, resetSettings, undo } from '../store/settings.ts';
import { useStore } from '../store/store.ts';

/** While text is being typed, the shortcuts belong to its field. */
function isTyping(target: EventTarget | null): boolean {
  if (!(target instanceof HTMLElement)) return false;
  return target.matches('[data-draft="true"], :is(textarea, input:read-write):not([data-draft])');
}

function onShortcut(event: KeyboardEvent): void {
  const key = event.key?.toLowerCase();
  if (
    !(event.ctrlKey || event.metaKey) ||
    event.altKey ||
    (key !== 'z' && key !== 'y') ||
    isTyping(event.target)
  )
    return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redo();
  else undo();
}

export function History(): ReactElement {
  const canUndo = useStore((state) => state.past.length > 0);
  const canRedo = useStore((state) => state.future.length > 0);
  useWindowEvent('keydown', onShortcut);
  return (
    <Group gap={0} wrap="nowrap">
      <ActionIcon
        aria-label="Undo"
        title="Undo (Ctrl+Z)"
        bg={canUndo ? undefined : 'none'}
        disabled={!canUndo}
        onClick={undo}
      >
        <IconArrowBackUp size={18} />
      </ActionIcon>
      <ActionIcon
        aria-label="Redo"
        title="Redo (Ctrl+Shift+Z)"
        bg={canRedo ? undefined : 'none'}
        disabled={!canRedo}
        onClick={redo}
      >
        <IconArrowForwardUp size={18} />
      </ActionIcon>
      <ActionIcon
        aria-label="Reset the settings"
        title="Reset the settings to the preset’s defaults"
        onClick={resetSettings}
      >
        <IconRestore size={18} />
      </ActionIcon>
    </Group>
  );
}
