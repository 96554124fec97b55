import { expect, it } from 'vitest';
import { withoutFlags } from '../../../../src/app/problems/withoutFlags.ts';

it.each([
  ['Choose one station (--station), or remove the rest.', 'Choose one station, or remove the rest.'],
  ['Give it in the preview, or with --date, like 2015-01-31.', 'Give it in the preview, like 2015-01-31.'],
  ['Say which, or name it with --gauge or --wind. If not, leave it.', 'Say which. If not, leave it.'],
  ['Convert it again with convbin -os.', 'Convert it again with convbin -os.'],
])('words “%s” for the page', (text, shown) => {
  expect(withoutFlags(text)).toBe(shown);
});
