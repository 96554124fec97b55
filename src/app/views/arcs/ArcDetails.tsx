import { lazy, Suspense, type ReactElement } from 'react';
import type { Settings } from '../../../core/model/settings.ts';
import type { ArcDetail } from '../../../core/model/views.ts';
import { EmptyState } from '../../parts/EmptyState.tsx';
import { Panel } from '../../parts/Panel.tsx';
import { AtRest } from '../../parts/AtRest.tsx';
import { FresnelArea } from './FresnelArea.tsx';
import { Measures } from './Measures.tsx';
import { Pieces } from './Pieces.tsx';
import { Spectrogram } from './Spectrogram.tsx';
import { useZoomKey } from './useZoomKey.ts';

const ZoneMap = lazy(() => import('../../map/ZoneMap.tsx'));

interface ArcDetailsProps {
  detail: ArcDetail;
  settings: Settings;
}

function Panels({ detail, settings }: ArcDetailsProps): ReactElement {
  const zoomKey = useZoomKey(detail.arc);
  return (
    <>
      {detail.whole && detail.whole.pieces.length > 1 && <Pieces arc={detail.arc} whole={detail.whole} />}
      <Measures {...{ detail, settings }} />
      <Spectrogram {...{ detail, settings, zoomKey }} />
      <Panel title="Where it reflects">
        <Suspense fallback={<EmptyState title="Loading the map" loading />}>
          <ZoneMap detail={detail} />
        </Suspense>
      </Panel>
      <FresnelArea {...{ detail, zoomKey }} />
    </>
  );
}

/** The panels beneath the periodogram, which wait while arcs are stepped through or a slider moves. */
export function ArcDetails(props: ArcDetailsProps): ReactElement {
  return <AtRest component={Panels} props={props} />;
}
