import { NativeSelect, Table } from '@mantine/core';
import type { ReactElement } from 'react';
import { usageOf, usesFor, withUse, type ColumnUse } from './columnUses.ts';
import classes from './FilesView.module.css';
import type { ReadingProps } from './TableFields.tsx';

/** The first rows as the file has them, under the use of each column. */
export function TableRows({ preview, reading, onChange }: ReadingProps): ReactElement {
  const { columns, rows, holds, readAs } = preview;
  const uses = Object.entries(usesFor(reading.kind)).map(([value, label]) => ({ value, label }));
  const isIdle = (column: number): boolean => holds === 'series' && usageOf(reading, column) === 'none';
  return (
    <div className={classes.table} role="group" aria-label="First rows" tabIndex={0}>
      <Table className={classes.preview}>
        <Table.Thead>
          <Table.Tr>
            {readAs && <Table.Th className={classes.readAs}>Read as</Table.Th>}
            {columns.map((name, column) => (
              <Table.Th key={column} data-used={!isIdle(column)}>
                <div className={classes.heading}>{name}</div>
                {holds === 'series' && (
                  <NativeSelect
                    aria-label={`Use of ${name}`}
                    data={uses}
                    value={usageOf(reading, column)}
                    onChange={(event) =>
                      onChange(withUse(reading, column, event.currentTarget.value as ColumnUse))
                    }
                  />
                )}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((cells, row) => (
            <Table.Tr key={row}>
              {readAs && <Table.Td className={classes.readAs}>{readAs[row]}</Table.Td>}
              {cells.map((cell, column) => (
                <Table.Td key={column} title={cell} c={isIdle(column) ? 'dimmed' : undefined}>
                  {cell}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}
