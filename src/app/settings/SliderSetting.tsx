import { Slider } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { NumberField } from '../parts/NumberField.tsx';
import { endGesture } from '../store/settings.ts';
import { Control } from './Control.tsx';
import classes from './settings.module.css';
import { useSetting } from './useSetting.ts';

interface SliderSettingProps {
  path: 'quality.pRatio' | 'quality.peakToNoise' | 'arcs.minDurationS' | 'arcs.minSweepDeg';
  label: string;
  help: string;
  unit?: string;
  /** The slider's reach; a typed value may go further. */
  max: number;
  step: number;
  aside?: ReactNode;
  /** Drawn over the slider, on its scale. */
  children?: ReactNode;
}

export function SliderSetting({
  path,
  label,
  help,
  unit,
  max,
  step,
  aside,
  children,
}: SliderSettingProps): ReactElement {
  const { value, set } = useSetting(path);
  return (
    <Control label={label} help={help} aside={aside}>
      {children}
      <div className={classes.sliderRow}>
        <Slider
          size="sm"
          label={null}
          thumbLabel={label}
          max={max}
          step={step}
          value={value}
          onChange={(next) => set(next, path)}
          onChangeEnd={endGesture}
        />
        <NumberField aria-label={label} unit={unit} value={value} onChange={set} />
      </div>
    </Control>
  );
}
