import { ActionIcon, Group, Text } from '@mantine/core';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { FigureTable, type FigureRow } from '../../parts/FigureTable.tsx';
import { formatCount } from '../../parts/format.ts';

interface PagedTableProps<Item> {
  name: string;
  headings: string[];
  items: Item[];
  pageSize: number;
  rowOf(item: Item): FigureRow;
}

export function PagedTable<Item>({
  name,
  headings,
  items,
  pageSize,
  rowOf,
}: PagedTableProps<Item>): ReactElement {
  const [wanted, setPage] = useState(0);
  const pages = Math.ceil(items.length / pageSize);
  const page = Math.min(wanted, pages - 1);
  const first = page * pageSize;
  const shown = items.slice(first, first + pageSize);
  return (
    <>
      <FigureTable name={name} headings={headings} rows={shown.map(rowOf)} />
      {pages > 1 && (
        <Group gap={4} justify="flex-end" mt="auto">
          <Text size="xs" c="dimmed" aria-live="polite">
            {formatCount(first + 1)} to {formatCount(first + shown.length)} of {formatCount(items.length)}
          </Text>
          <ActionIcon
            size="sm"
            aria-label={`Previous page of ${name}`}
            onClick={() => setPage((page + pages - 1) % pages)}
          >
            <IconChevronLeft size={16} />
          </ActionIcon>
          <ActionIcon
            size="sm"
            aria-label={`Next page of ${name}`}
            onClick={() => setPage((page + 1) % pages)}
          >
            <IconChevronRight size={16} />
          </ActionIcon>
        </Group>
      )}
    </>
  );
}
