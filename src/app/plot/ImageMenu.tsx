import { ActionIcon, Menu } from '@mantine/core';
import { IconPhotoDown } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { download } from '../parts/download.ts';
import { isSimulated, useStore } from '../store/store.ts';
import { loadPlotly } from './loadPlotly.ts';
import type { Figure, ImageFormat } from './plotly.ts';

interface ImageMenuProps {
  name: string;
  /** Escaped, and with its size in its layout. Undefined while there is nothing to save. */
  getFigure(): Figure | undefined;
  /** A line for the corner of the image, which leaves the page's notes behind. */
  caveat?: string;
}

export function ImageMenu({ name, getFigure, caveat }: ImageMenuProps): ReactElement {
  async function save(format: ImageFormat): Promise<void> {
    const { toImage } = await loadPlotly();
    const stem = name
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, '-')
      .replace(/^-|-$/g, '');
    const stamp = [isSimulated(useStore.getState()) && 'Simulated data', caveat].filter(Boolean).join('. ');
    const figure = getFigure();
    if (figure) download(`${stem}.${format}`, await toImage(figure, format, stamp));
  }

  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon aria-label={`Save ${name} as an image`} title="Save as an image" size="sm">
          <IconPhotoDown size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => void save('png')}>PNG</Menu.Item>
        <Menu.Item onClick={() => void save('svg')}>SVG</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
