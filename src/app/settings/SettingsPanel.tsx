import { Accordion, Button, Group, SegmentedControl } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { switchPreset } from '../../core/model/presets.ts';
import { FilePicker } from '../intake/FilePicker.tsx';
import { download } from '../parts/download.ts';
import { InTurn } from '../parts/InTurn.tsx';
import { replaceSettings } from '../store/settings.ts';
import { useStore } from '../store/store.ts';
import { AzimuthSetting } from './AzimuthSetting.tsx';
import { FOLDED_GROUPS } from './foldedGroups.tsx';
import { PRatioSetting } from './PRatioSetting.tsx';
import { RangeSetting } from './RangeSetting.tsx';
import { ReasonCounts } from './ReasonCounts.tsx';
import classes from './settings.module.css';
import { SignalsSetting } from './SignalsSetting.tsx';
import { SliderSetting } from './SliderSetting.tsx';
import { Surfaces } from './Surfaces.tsx';
import { USUAL_MASK } from './usualMask.ts';

function Section({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <div className={classes.section}>
      <h2>{title}</h2>
      <InTurn>{children}</InTurn>
    </div>
  );
}

function PresetChoice(): ReactElement {
  const preset = useStore((state) => state.settings.preset);
  return (
    <SegmentedControl
      aria-label="Preset"
      fullWidth
      data={[
        { value: 'default', label: 'Most accurate' },
        { value: 'classic', label: 'Classic' },
      ]}
      value={preset}
      onChange={(next) => replaceSettings(switchPreset(useStore.getState().settings, next))}
    />
  );
}

/** As given, so that what is left to the data stays so with other files. Export has the values found. */
function saveSettings(): void {
  download('seaglint-settings.json', `${JSON.stringify(useStore.getState().settings, null, 2)}\n`);
}

export default function SettingsPanel(): ReactElement {
  return (
    <InTurn>
      <div className={classes.section}>
        <PresetChoice />
      </div>
      <Section title="Where the water is">
        <Surfaces />
        <AzimuthSetting />
        <RangeSetting
          path="mask.elevationDeg"
          label="Elevation"
          unit="°"
          step={0.5}
          reaches={[40, 90]}
          initial={USUAL_MASK.elevationDeg}
          help="Lower satellites reflect further from the antenna."
        />
        <RangeSetting
          path="mask.heightM"
          label="Height"
          unit="m"
          step={0.1}
          reaches={[15, 30, 80, 200, 500]}
          initial={USUAL_MASK.heightM}
          help="Antenna above the water, from high tide to low."
        />
      </Section>
      <Section title="Which arcs to trust">
        <PRatioSetting />
        <SliderSetting
          path="quality.peakToNoise"
          label="Peak to noise"
          max={8}
          step={0.1}
          help="Peak amplitude over the mean; higher is stricter."
        />
        <SliderSetting
          path="arcs.minSweepDeg"
          label="Least sweep"
          unit="°"
          max={25}
          step={0.5}
          help="The elevation that an arc must cover."
        />
        <SliderSetting
          path="arcs.minDurationS"
          label="Shortest arc"
          unit="s"
          max={3600}
          step={30}
          help="The time that an arc must last."
        />
        <SignalsSetting />
        <ReasonCounts />
      </Section>
      <Accordion
        multiple
        order={2}
        keepMounted={false}
        transitionDuration={0}
        classNames={{ control: classes.fold, label: classes.foldLabel, content: classes.folded }}
      >
        {Object.entries(FOLDED_GROUPS).map(([title, fields], index) => (
          <Accordion.Item key={title} value={String(index)}>
            <Accordion.Control>{title}</Accordion.Control>
            <Accordion.Panel>{fields}</Accordion.Panel>
          </Accordion.Item>
        ))}
      </Accordion>
      <Group gap="xs" p={12} grow>
        <Button variant="default" onClick={saveSettings}>
          Save settings
        </Button>
        <FilePicker>
          {(open) => (
            <Button variant="default" onClick={open}>
              Load settings
            </Button>
          )}
        </FilePicker>
      </Group>
    </InTurn>
  );
}
