import { Button, Group, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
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
  return (
    <Stack gap="xs">
      {questions.map(({ text, answers }) => (
        <Group key={text} role="group" aria-label={text} gap="xs">
          <Text size="sm" fw={600}>
            {text}
          </Text>
          {answers.map((answer) => (
            <Button key={answer.label} variant="outline" onClick={() => change(answer.options)}>
              {answer.label}
            </Button>
          ))}
        </Group>
      ))}
      <TableFields preview={preview} reading={reading} onChange={change} />
      <TableRows preview={preview} reading={reading} onChange={change} />
      {Object.keys(options).length > 0 && (
        <Group>
          <Button variant="default" onClick={() => onChange({})}>
            Forget my choices
          </Button>
        </Group>
      )}
    </Stack>
  );
}
