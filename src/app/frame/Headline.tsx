import type { ReactElement } from 'react';
import { formatCm, formatCount, formatNumber } from '../parts/format.ts';
import { useStore } from '../store/store.ts';
import classes from './Header.module.css';

function Figure({ label, value, stale }: { label: string; value: string; stale: boolean }): ReactElement {
  return (
    <div>
      <dt>{label}</dt>
      <dd data-stale={stale || undefined}>{value}</dd>
    </div>
  );
}

/** The counts follow the arcs at once; the level's figures are dimmed until its curve has caught up. */
export function Headline(): ReactElement {
  const arcs = useStore((state) => state.analysis?.arcs);
  const complete = useStore((state) => state.completeAnalysis);
  const stale = useStore((state) => state.progress !== null || state.halt !== null);
  const accepted = arcs?.reduce((count, arc) => count + Number(arc.accepted), 0) ?? 0;
  const counts = arcs?.length ? `${formatCount(accepted)} of ${formatCount(arcs.length)}` : '–';
  const agreement = complete?.comparison?.level;
  const gaugeless = complete && complete.level.timeUtcS.length > 0 && !complete.comparison;
  return (
    <section aria-label="Headline figures" className={classes.figures}>
      <dl className={classes.headline}>
        <Figure label="Arcs accepted" value={counts} stale={false} />
        <Figure
          label="RMS against gauge"
          value={gaugeless ? 'No gauge' : formatCm(agreement?.rmsM, 2)}
          stale={stale}
        />
        <Figure label="Correlation" value={formatNumber(agreement?.correlation, 4)} stale={stale} />
      </dl>
    </section>
  );
}
