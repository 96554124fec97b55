import { Table } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

export interface FigureRow {
  key: string;
  label: ReactNode;
  cells: string[];
  emphasis?: 'total' | 'detail';
}

interface FigureTableProps {
  name: string;
  /** The first stands over the labels. */
  headings: string[];
  rows: FigureRow[];
}

/** A label and its figures in each row. */
export function FigureTable({ name, headings, rows }: FigureTableProps): ReactElement {
  return (
    <Table aria-label={name} horizontalSpacing={6}>
      <Table.Thead>
        <Table.Tr>
          {headings.map((heading, column) => (
            <Table.Th key={heading} scope="col" ta={column === 0 ? 'left' : 'right'}>
              {heading}
            </Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {rows.map(({ key, label, cells, emphasis }) => (
          <Table.Tr key={key} fw={emphasis === 'total' ? 600 : 400}>
            <Table.Th scope="row" fw="inherit" pl={emphasis === 'detail' ? 34 : undefined}>
              {label}
            </Table.Th>
            {cells.map((cell, column) => (
              <Table.Td key={column} ta="right" style={{ overflowWrap: 'anywhere' }}>
                {cell}
              </Table.Td>
            ))}
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
