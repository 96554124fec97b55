import { expect, test } from 'vitest';
import { settingsFrom } from '../../../src/cli/input/applyOptions.ts';
import { parseAssignment } from '../../../src/cli/options/assignment.ts';
import * as values from '../../../src/cli/options/values.ts';

test('sectors may pass through north, and start west of it', () => {
  expect(values.parseSectors('50-140, 300-40,-30-10.5').flat()).toEqual([50, 140, 300, 40, 330, 10.5]);
  expect(values.parseSectors('-180-180')).toEqual([[0, 360]]);
});

test('durations take a unit', () => {
  expect(['90', '90s', '1.5min', '2h', '1d'].map(values.parseDurationS)).toEqual([90, 90, 90, 7200, 86400]);
});

test('time zones come out in one form', () => {
  const zones = ['-05:00', '+1', '0530', 'UTC-3', 'z', 'Europe/Stockholm'].map(values.parseTimeZone);
  expect(zones).toEqual(['-05:00', '+01:00', '+05:30', '-03:00', 'UTC', 'Europe/Stockholm']);
});

test.each([
  ['parseRange', '5'],
  ['parseRange', '5-13-20'],
  ['parseNumber', '0,5'],
  ['parseNumber', ''],
  ['parsePath', ''],
  ['parsePosition', '48.5,-123'],
  ['parseDurationS', '6m'],
  ['parseTimeZone', '+25:00'],
  ['parseTimeZone', 'Europe/Atlantis'],
])('%s refuses "%s"', (parser, text) => {
  expect(() => values[parser](text)).toThrow(/^Write /);
});

test('--set reaches any depth, and a file name with dots', () => {
  const set = ['periodogram.permittivity.real=5', 'files.a.b.csv.unit=cm', 'signals=["G1"]'].map(
    parseAssignment,
  );
  expect(settingsFrom({ set, signals: ['R1'] }, [])).toMatchObject({
    periodogram: { permittivity: { real: 5, imaginary: 60 } },
    files: { 'a.b.csv': { unit: 'cm' } },
    signals: ['G1'],
  });
});

test('an antenna height means a local datum, unless another is asked for', () => {
  expect(settingsFrom({ antennaHeight: 7 }, []).datum).toMatchObject({ kind: 'local', antennaHeightM: 7 });
  expect(settingsFrom({ antennaHeight: 7, datum: 'mean' }, []).datum.kind).toBe('mean');
});
