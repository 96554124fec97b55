import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../../../src/core/formats/limits.ts';
import { workbook } from '../../../../support/documents.ts';
import { messagesOf, readOne } from '../../../../support/reading.ts';
import { expectLevels, tableText } from '../../../../support/tableRecord.ts';

function workbookWith(rowXml: string) {
  const [parts, sheet] = [unzipSync(workbook({ Tide: [['time', 'level_m']] })), 'xl/worksheets/sheet1.xml'];
  const xml = Buffer.from(parts[sheet]).toString().replace('</sheetData>', `${rowXml}</sheetData>`);
  return zipSync({ ...parts, [sheet]: Buffer.from(xml) }, { level: 0 });
}

describe('documents that would fill the memory', () => {
  // prettier-ignore
  it.each([
    ['too many rows', () => '1\n'.repeat(LIMITS.tableRows + 1), /limit of 4000000 rows/],
    ['long JSON', () => `[{"a":"${'x'.repeat(LIMITS.treeBytes)}"}]`, /limit of 20 MB/],
    ['deep JSON', () => '['.repeat(1e5) + ']'.repeat(1e5), /limit of 500 levels/],
    ['JSON of many objects', () => `[${'{},'.repeat(LIMITS.treeNodes)}{}]`, /limit of 600000 elements/],
    ['XML of many tags', () => `<a>${'<b/>'.repeat(LIMITS.markupTags)}</a>`, /limit of 200000 tags/],
    ['a sheet with a cell in its far corner', () => workbookWith('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'), /limit of 10000000 cells/],
    ['settings with a huge list', () => JSON.stringify({ preset: 'default', signals: Array(1e6).fill('x') }), /a list of up to 100 entries/],
  ])('are refused for %s', async (_, make, message) => {
    const file = await readOne('large', make());
    expect(file.content).toBeNull();
    expect(messagesOf(file)).toMatch(message);
  });

  it('are read as far as the limit of columns', async () => {
    const file = await readOne(
      'wide',
      tableText('time,level_m', (r) => `${r.iso},${r.m}${',x'.repeat(2000)}`),
    );
    expectLevels(file);
    expect(file.preview?.columns).toHaveLength(LIMITS.tableColumns);
  });
});
