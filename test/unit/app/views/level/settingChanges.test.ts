import { expect, it } from 'vitest';
import { settingChanges } from '../../../../../src/app/views/level/settingChanges.ts';
import { defaultSettings, patchSettings } from '../../../../../src/core/model/presets.ts';

it('lists just the settings that differ, in words', () => {
  const before = defaultSettings();
  const after = patchSettings(defaultSettings(), {
    mask: {
      azimuthDeg: [
        [50, 140],
        [150, 240],
      ],
    },
    excluded: { satellites: ['G04', 'R11'] },
    refraction: { enabled: false },
    quality: { pRatio: 0.45 },
  });
  expect(settingChanges(before, defaultSettings())).toEqual([]);
  expect(settingChanges(before, after)).toEqual([
    { path: 'mask.azimuthDeg', before: 'not set', after: '50 to 140, 150 to 240' },
    { path: 'excluded.satellites', before: 'none', after: 'G04, R11' },
    { path: 'refraction.enabled', before: 'on', after: 'off' },
    { path: 'quality.pRatio', before: '0.6', after: '0.45' },
  ]);
});
