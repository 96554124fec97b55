import { useMemo, type ReactElement } from 'react';
import type { PlanRequest } from '../../../core/site/planning.ts';
import { MaskMap } from '../../map/MaskMap.tsx';
import { SkyPanel } from '../../map/SkyPanel.tsx';
import { useSkyMask } from '../../map/useSkyMask.ts';
import { AtRest } from '../../parts/AtRest.tsx';
import { Awaited } from '../../parts/Awaited.tsx';
import { Panel } from '../../parts/Panel.tsx';
import { usePlanInputs } from '../../store/planInputs.ts';
import { DayPanel } from './DayPanel.tsx';
import { PlanSummary } from './PlanSummary.tsx';
import { SystemsPanel } from './SystemsPanel.tsx';
import { usePlan } from './usePlan.ts';

export function PlannedSite({ position, heightM, day }: Omit<PlanRequest, 'rules' | 'mask'>): ReactElement {
  const mask = useSkyMask();
  const { data: plan, loading, error, retry } = usePlan({ position, heightM, mask, day });
  const leftOut = usePlanInputs((inputs) => inputs.leftOut);
  const { tracks, arcs } = useMemo(() => {
    const isTracked = ({ satellite }: { satellite: string }): boolean => !leftOut.includes(satellite[0]);
    return { tracks: plan?.tracks.filter(isTracked) ?? [], arcs: plan?.arcs.filter(isTracked) ?? [] };
  }, [plan, leftOut]);

  if (error) {
    return (
      <Panel title="The plan" wide>
        <Awaited name="the plan" answer={{ error, retry }} />
      </Panel>
    );
  }
  return (
    <>
      <Panel title="Where the signals would reflect" wide>
        <PlanSummary arcs={plan && arcs} coveredS={plan?.coveredS} loading={loading} />
        <MaskMap
          name="Map of the planned site"
          zoomKey={String(heightM)}
          {...{ position, heightM, mask, tracks }}
          onMoveAntenna={(moved) => usePlanInputs.setState({ position: moved })}
        />
      </Panel>
      {plan && (
        <>
          <SystemsPanel plan={plan} />
          <AtRest component={SkyPanel} props={{ tracks, mask }} />
          <AtRest component={DayPanel} props={{ arcs, nominal: day === null }} />
        </>
      )}
    </>
  );
}
