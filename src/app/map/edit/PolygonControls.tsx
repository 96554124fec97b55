import { Button, FileButton, Group, Menu, SegmentedControl } from '@mantine/core';
import { useRef, type ReactElement } from 'react';
import { writeGeoJson, writeKml } from '../../../core/formats/shapes/write.ts';
import type { Settings } from '../../../core/model/settings.ts';
import { download } from '../../parts/download.ts';
import { update } from '../../store/settings.ts';
import { addFiles } from '../../store/sources.ts';
import { useStore } from '../../store/store.ts';
import { ControlGroup } from '../ControlGroup.tsx';
import { PolygonList } from './PolygonList.tsx';
import type { MapTool } from './useMapTool.ts';

const TESTS = [
  { value: 'specular', label: 'Specular point' },
  { value: 'zone', label: 'Whole zone' },
];

function Exchange({ polygons }: Pick<Settings['mask'], 'polygons'>): ReactElement {
  const resetPicker = useRef<() => void>(null);
  function take(files: File[]): void {
    addFiles(files);
    resetPicker.current?.();
  }
  return (
    <Group gap={6} grow>
      <FileButton multiple onChange={take} resetRef={resetPicker}>
        {(props) => (
          <Button variant="default" aria-label="Import polygons" title="GeoJSON or KML" {...props}>
            Import
          </Button>
        )}
      </FileButton>
      <Menu>
        <Menu.Target>
          <Button variant="default" aria-label="Export polygons" disabled={polygons.length === 0}>
            Export
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => download('polygons.geojson', writeGeoJson(polygons))}>GeoJSON</Menu.Item>
          <Menu.Item onClick={() => download('polygons.kml', writeKml(polygons))}>KML</Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </Group>
  );
}

export function PolygonControls({ placed, tool, choose }: MapTool & { placed: boolean }): ReactElement {
  const { polygons, polygonTest } = useStore((state) => state.settings.mask);
  return (
    <ControlGroup
      title="Land and water"
      help="Each specular point, or whole zone, must be off land, and in water if any is drawn."
    >
      <Group gap={6} grow>
        {(['land', 'water'] as const).map((kind) => (
          <Button
            key={kind}
            variant={tool?.action === 'draw' && tool.kind === kind ? 'filled' : 'default'}
            disabled={!placed}
            onClick={() => choose({ action: 'draw', kind, corners: [] })}
          >
            Draw {kind}
          </Button>
        ))}
      </Group>
      <Exchange polygons={polygons} />
      <SegmentedControl
        aria-label="What polygons test"
        data={TESTS}
        value={polygonTest}
        onChange={(test) => update({ mask: { polygonTest: test as typeof polygonTest } })}
      />
      {polygons.length > 0 && <PolygonList {...{ polygons, placed, tool, choose }} />}
    </ControlGroup>
  );
}
