import { Button, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Surface } from '../../core/model/results.ts';
import type { Range } from '../../core/model/settings.ts';
import { formatCount, formatNumber } from '../parts/format.ts';
import { update } from '../store/settings.ts';
import { useStore } from '../store/store.ts';
import classes from './settings.module.css';

const degrees = ([from, to]: Range): string => `${Math.round(from)}–${Math.round(to)}°`;

function describe({ medianHeightM, rangeM, azimuthDeg, arcCount }: Surface): string {
  return (
    `${formatNumber(medianHeightM, 1, 'm')} below the antenna at azimuth ${azimuthDeg.map(degrees).join(', ')}, ` +
    `rising and falling by ${formatNumber(rangeM, rangeM < 1 ? 2 : 1, 'm')} (${formatCount(arcCount, 'arc')}).`
  );
}

/** What the search for the water found, in words; with several surfaces, each is on offer. */
export function Surfaces(): ReactElement | null {
  const surfaces = useStore((state) => state.surfaces);
  const usedHeightM = useStore(
    (state) => state.settings.mask.heightM ?? state.analysis?.settings.mask.heightM,
  );
  const wholeMaskGiven = useStore(({ settings: { mask } }) =>
    Boolean(mask.azimuthDeg && mask.elevationDeg && mask.heightM),
  );
  if (surfaces.length === 0 || (surfaces.length === 1 && wholeMaskGiven)) return null;
  if (surfaces.length === 1)
    return <div className={classes.found}>Found a surface {describe(surfaces[0])}</div>;
  return (
    <div className={classes.found} role="group" aria-label="Surfaces">
      <Text inherit fw={600}>
        Found {surfaces.length} surfaces. Which is the water?
      </Text>
      {surfaces.map((surface, index) => {
        const { azimuthDeg, elevationDeg, heightM } = surface;
        const inUse = String(heightM) === String(usedHeightM);
        return (
          <div key={index} className={classes.surface}>
            <span>{describe(surface)}</span>
            <Button
              size="compact-xs"
              variant={inUse ? 'filled' : 'default'}
              aria-pressed={inUse}
              aria-label={`${inUse ? 'In use:' : 'Use'} surface ${index + 1}`}
              onClick={() => update({ mask: { azimuthDeg, elevationDeg, heightM } })}
            >
              {inUse ? 'In use' : 'Use'}
            </Button>
          </div>
        );
      })}
    </div>
  );
}
