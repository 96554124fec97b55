import { Group, NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatGps } from '../../../core/gnss/time.ts';
import { placementHeightM } from '../../../core/site/mask.ts';
import { useSteady } from '../../map/useSkyMask.ts';
import { EmptyState } from '../../parts/EmptyState.tsx';
import { Panel, PanelGrid } from '../../parts/Panel.tsx';
import { useSetting } from '../../settings/useSetting.ts';
import { usePlanInputs } from '../../store/planInputs.ts';
import { useStore } from '../../store/store.ts';
import { PlanFields } from './PlanFields.tsx';
import { PlannedSite } from './PlannedSite.tsx';
import { useLoadedOrbits } from './usePlan.ts';

const USUAL_HEIGHT_M = 5;

export default function PlanView(): ReactElement {
  const inputs = usePlanInputs();
  const known = useStore((state) => state.settings.station.position ?? state.analysis?.station.position);
  const heightsM = useSetting('mask.heightM').used;
  const position = useSteady(inputs.position ?? known ?? null);
  const heightM = inputs.heightM ?? (heightsM ? placementHeightM(heightsM) : USUAL_HEIGHT_M);
  const loaded = useLoadedOrbits();
  const day = inputs.loadedOrbits ? loaded.data : null;
  const loadedLabel = loaded.data
    ? `Loaded, ${formatGps(loaded.data.startGpsS).slice(0, 10)}`
    : 'Loaded (drop an orbit file)';

  return (
    <div aria-busy={loaded.loading}>
      <PanelGrid>
        <Panel title="The site to plan" wide>
          <Group gap="xs" align="start">
            <PlanFields position={position} heightM={heightM} />
            <NativeSelect
              label="Orbits"
              data={[
                { value: 'nominal', label: 'Nominal' },
                { value: 'loaded', label: loadedLabel, disabled: !loaded.data },
              ]}
              value={day ? 'loaded' : 'nominal'}
              onChange={(event) =>
                usePlanInputs.setState({ loadedOrbits: event.currentTarget.value === 'loaded' })
              }
            />
          </Group>
          {!position && (
            <EmptyState title="Where would the antenna stand?">
              Type its position and its height above the water to see where the signals would reflect, how
              many heights a day they would give, and how often the receiver must log. No files are needed.
            </EmptyState>
          )}
        </Panel>
        {position && <PlannedSite position={position} heightM={heightM} day={day} />}
      </PanelGrid>
    </div>
  );
}
