import { expect, test } from 'vitest';
import * as library from '../../../src/core/index.ts';

test('the library exports what it has promised, and no more', () => {
  expect(Object.keys(library).sort()).toEqual([
    'analyse',
    'analyseTides',
    'applyFiles',
    'bytesSource',
    'defaultSettings',
    'describeProblem',
    'inspectFile',
    'outputFiles',
    'parseSettings',
    'patchSettings',
    'readFile',
    'simulateStation',
    'tideFiles',
  ]);
});
