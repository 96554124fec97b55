import { useMemo, type ReactElement } from 'react';
import type { Analysis } from '../../../core/model/results.ts';
import { useStore } from '../../store/store.ts';
import { arcPoints } from './arcPoints.ts';
import { Biases } from './Biases.tsx';
import type { HeightKind } from './display.ts';
import { GaugeScatter } from './GaugeScatter.tsx';
import { PinnedComparison } from './PinnedComparison.tsx';
import { Statistics } from './Statistics.tsx';
import { Systems } from './Systems.tsx';

/** The panels beneath the main plot. */
export function LevelDetails({
  analysis,
  heightKind,
}: {
  analysis: Analysis;
  heightKind: HeightKind;
}): ReactElement {
  const pinned = useStore((state) => state.pinned);
  const points = useMemo(() => arcPoints(analysis, analysis, heightKind), [analysis, heightKind]);
  const { comparison, biases } = analysis;
  return (
    <>
      {pinned && <PinnedComparison pinned={pinned} current={analysis} />}
      <Statistics {...{ analysis, points, heightKind }} />
      {comparison && <GaugeScatter {...{ analysis, comparison, points }} />}
      {biases.length > 0 && <Biases analysis={analysis} />}
      <Systems analysis={analysis} />
    </>
  );
}
