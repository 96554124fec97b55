import { Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { NumberField, parseNumber } from '../parts/NumberField.tsx';
import { TypedField } from '../parts/TypedField.tsx';
import { Control } from './Control.tsx';
import { HELP_BELOW } from './fields.tsx';
import { useSetting } from './useSetting.ts';

export function PermittivityFields(): ReactElement {
  const { value, set } = useSetting('periodogram.permittivity');
  return (
    <Control label="Permittivity of the water" help="Relative: about 80 + 0i fresh, 70 + 60i salt.">
      <Group gap={6} grow align="start">
        <NumberField
          aria-label="Permittivity, real part"
          value={value.real}
          onChange={(real) => set({ ...value, real })}
        />
        <NumberField
          aria-label="Permittivity, imaginary part"
          unit="i"
          value={value.imaginary}
          onChange={(imaginary) => set({ ...value, imaginary })}
        />
      </Group>
    </Control>
  );
}

/** Any separator will do, so two columns can be pasted from a spreadsheet. */
export function GainTableField(): ReactElement {
  const { value, set } = useSetting('periodogram.gainTable');

  function commit(text: string): string | null {
    const words = text.match(/[^\s,;]+/g) ?? [];
    const bad = words.find((word) => Number.isNaN(parseNumber(word)));
    if (bad !== undefined) return `“${bad}” is not a number.`;
    if (words.length % 2 === 1) return 'Each elevation needs a gain.';
    return set(
      Array.from({ length: words.length / 2 }, (_, row) => [
        parseNumber(words[2 * row]),
        parseNumber(words[2 * row + 1]),
      ]),
    );
  }

  return (
    <TypedField
      label="Antenna gain table"
      description="Pairs of elevation (°) and gain (dB), from below the horizon up."
      inputWrapperOrder={HELP_BELOW}
      placeholder="-30 -12; 0 -5; 30 0"
      value={value.map((row) => row.join(' ')).join('; ')}
      onCommit={commit}
    />
  );
}
