import type { CSSProperties, KeyboardEvent, ReactElement } from 'react';
import type { FactorKey, Relation } from '../../../core/compare/errorFactors.ts';
import { clamp } from '../../../core/numeric/statistics.ts';
import { formatNumber } from '../../parts/format.ts';
import classes from './CorrelationGrid.module.css';
import { selectPair, type FactorPair } from './selection.ts';
import { factorTitle } from './wording.ts';

/** Steps along the columns and the rows. */
const MOVES: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

interface GridProps {
  keys: FactorKey[];
  matrix: Relation[][];
  pair: FactorPair;
}

interface CellProps {
  relation: Relation;
  pair: FactorPair;
  selected: boolean;
}

function Cell({ relation: { correlation, significant }, pair, selected }: CellProps): ReactElement {
  const [x, y] = pair;
  const figure = formatNumber(correlation, 2);
  const name =
    x === y ? `${factorTitle(x)}: histogram` : `${factorTitle(y)} against ${factorTitle(x)}: ${figure}`;
  const strength = x === y ? 0 : Math.abs(correlation) || 0;
  return (
    <td
      className={classes.cell}
      style={{ '--strength': `${Math.round(100 * strength)}%` } as CSSProperties}
      data-negative={correlation < 0 || undefined}
      data-significant={(significant && x !== y) || undefined}
      aria-label={name}
      title={name}
      aria-selected={selected}
      tabIndex={selected ? 0 : -1}
      onFocus={() => selectPair(pair)}
      onClick={() => selectPair(pair)}
    >
      {x === y ? '·' : figure}
    </td>
  );
}

/** One stop for the Tab key. The arrow keys move the focus, and the selection follows it. */
export function CorrelationGrid({ keys, matrix, pair }: GridProps): ReactElement {
  function onKeyDown(event: KeyboardEvent<HTMLTableSectionElement>): void {
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    const [column, row] = pair.map((key, axis) => clamp(keys.indexOf(key) + move[axis], 0, keys.length - 1));
    event.currentTarget.rows[row].cells[column + 1].focus();
  }

  return (
    <table className={classes.grid} role="grid" aria-label="Correlations between the factors">
      <thead>
        <tr>
          <td className={classes.corner} />
          {keys.map((key) => (
            <th key={key} scope="col">
              <span>{factorTitle(key)}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody onKeyDown={onKeyDown}>
        {keys.map((y, row) => (
          <tr key={y}>
            <th scope="row">{factorTitle(y)}</th>
            {keys.map((x, column) => (
              <Cell
                key={x}
                relation={matrix[row][column]}
                pair={[x, y]}
                selected={x === pair[0] && y === pair[1]}
              />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
