import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Position } from '../../core/gnss/geodesy.ts';
import { parseNumber } from '../parts/NumberField.tsx';
import { TypedField } from '../parts/TypedField.tsx';
import { useStore } from '../store/store.ts';
import { DateSetting, HELP_BELOW } from './fields.tsx';
import { useSetting } from './useSetting.ts';

/** One field, so that a position can be pasted whole and is never applied half typed. */
export function PositionField(): ReactElement {
  const { value, set } = useSetting('station.position');
  const fromFiles = useStore((state) => state.analysis?.station.position);

  function commit(text: string): string | null {
    if (text === '') return set(null);
    const numbers = text.split(/\s*[,;\s]\s*/).map(parseNumber);
    if (numbers.length !== 3 || numbers.some(Number.isNaN))
      return 'Type three numbers with decimal points, such as 57.393, 11.9135, 40.';
    const [latitudeDeg, longitudeDeg, heightM] = numbers;
    return set({ latitudeDeg, longitudeDeg, heightM });
  }

  const write = ({ latitudeDeg, longitudeDeg, heightM }: Position): string =>
    [latitudeDeg.toFixed(7), longitudeDeg.toFixed(7), heightM.toFixed(3)].map(Number).join(', ');
  return (
    <TypedField
      label="Antenna position"
      description="Latitude (°N), longitude (°E), height above the ellipsoid (m)."
      inputWrapperOrder={HELP_BELOW}
      placeholder={fromFiles ? write(fromFiles) : 'latitude, longitude, height'}
      value={value ? write(value) : ''}
      onCommit={commit}
    />
  );
}

export function DateField(): ReactElement {
  return (
    <DateSetting
      path="station.date"
      label="Date of the observations"
      help="Only for files that carry none."
    />
  );
}

export function StationField(): ReactElement {
  const { value, used, set } = useSetting('station.name');
  const stations = useStore(useShallow((state) => state.analysis?.stations ?? []));
  const shared = { label: 'Station', inputWrapperOrder: HELP_BELOW };
  if (stations.length < 2) {
    return (
      <TypedField
        {...shared}
        description="Its name, for files that give none."
        placeholder={used ?? ''}
        value={value ?? ''}
        onCommit={(text) => set(text || null)}
      />
    );
  }
  return (
    <NativeSelect
      {...shared}
      description="Only this station’s files are used."
      data={[{ value: '', label: 'Choose one' }, ...stations]}
      value={value !== null && stations.includes(value) ? value : ''}
      onChange={(event) => set(event.currentTarget.value || null)}
    />
  );
}
