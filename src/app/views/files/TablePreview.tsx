import { Button, Group, Stack, Text } from '@mantine/core';
import { useRef, type ReactElement } from 'react';
import type { Question, TablePreview as Preview } from '../../../core/model/files.ts';
import type { TableOptions } from '../../../core/model/settings.ts';
import { TableFields } from './TableFields.tsx';
import { TableRows } from './TableRows.tsx';

interface TablePreviewProps {
  preview: Preview;
  questions: Question[];
  /** What the user has chosen for this file so far. */
  options: TableOptions;
  onChange(options: TableOptions): void;
}

/** A table as it was understood, with the means to correct that. */
export function TablePreview({ preview, questions, options, onChange }: TablePreviewProps): ReactElement {
  const reading = { ...preview.understood, ...options };
  // The round trip drops the keys that a change sets to undefined, which hands them back to the reader.
  const change = (chosen: TableOptions): void =>
    onChange(JSON.parse(JSON.stringify({ ...options, ...chosen })));
  const top = useRef<HTMLDivElement>(null);
  /** For buttons that vanish once pressed, which would drop the keyboard's focus. */
  const keepFocus = (): void => top.current?.focus({ preventScroll: true });
  return (
    <Stack gap="xs" ref={top} tabIndex={-1} style={{ outline: 'none' }}>
      {questions.map(({ text, answers }) => (
        <Group key={text} role="group" aria-label={text} gap="xs">
          <Text size="sm" fw={600}>
            {text}
          </Text>
          {answers.map((answer) => (
            <Button
              key={answer.label}
              variant="outline"
              onClick={() => {
                keepFocus();
                change(answer.options);
              }}
            >
              {answer.label}
            </Button>
          ))}
        </Group>
      ))}
      <TableFields preview={preview} reading={reading} onChange={change} />
      <TableRows preview={preview} reading={reading} onChange={change} />
      {Object.keys(options).length > 0 && (
        <Group>
          <Button
            variant="default"
            onClick={() => {
              keepFocus();
              onChange({});
            }}
          >
            Forget my choices
          </Button>
        </Group>
      )}
    </Stack>
  );
}
