import { TextInput, type TextInputProps } from '@mantine/core';
import { useState, type KeyboardEvent, type ReactElement } from 'react';

export interface TypedFieldProps extends Omit<TextInputProps, 'value' | 'onChange'> {
  value: string;
  /** Applies the text, or returns why it cannot be. */
  onCommit(text: string): string | null;
}

/** Text that is applied on Enter or on leaving the field. Refused text stays, with the reason, until Escape. */
export function TypedField({ value, onCommit, error, ...input }: TypedFieldProps): ReactElement {
  const [draft, setDraft] = useState<{ text: string; over: string; error: string | null } | null>(null);
  // A value that changed elsewhere, as by undo, ends the draft.
  if (draft && draft.over !== value) setDraft(null);

  function commit(): void {
    if (!draft) return;
    const refusal = onCommit(draft.text.trim());
    setDraft(refusal === null ? null : { ...draft, error: refusal });
  }

  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === 'Enter') commit();
    if (key === 'Escape') setDraft(null);
  }

  return (
    <TextInput
      autoComplete="off"
      spellCheck={false}
      errorProps={{ role: 'alert' }}
      {...input}
      value={draft?.text ?? value}
      error={draft?.error ?? error}
      data-draft={draft !== null}
      onChange={(event) => setDraft({ text: event.currentTarget.value, over: value, error: null })}
      onBlur={commit}
      onKeyDown={onKeyDown}
    />
  );
}
