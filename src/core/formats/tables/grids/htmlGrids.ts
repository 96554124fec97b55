import { LIMITS } from '../../limits.ts';
import { gridOf, MOST_TABLES, type Grid } from './grid.ts';

const WIDEST_SPAN = 30;

const ENTITIES: Record<string, string | undefined> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  nbsp: ' ',
  minus: '−',
  deg: '°',
};

function plainText(html: string): string {
  return html
    .replace(/<[^<>]*>/g, ' ')
    .replace(/&(#x?)?(\w{1,8});/g, (entity, numeric: string | undefined, name: string) => {
      if (numeric) return String.fromCharCode(parseInt(name, numeric === '#' ? 10 : 16));
      return ENTITIES[name] ?? /^(\w)(uml|ring|acute|grave|circ|slash)$/.exec(name)?.[1] ?? entity;
    })
    .replace(/\s+/g, ' ');
}

function cellsOf(row: string): string[] {
  return row
    .split(/<t[dh](?=[\s>])/i)
    .slice(1, LIMITS.tableColumns)
    .flatMap((cell) => {
      const tagEnd = cell.indexOf('>');
      const span = Number(/colspan=["']?(\d\d?)/i.exec(cell.slice(0, tagEnd))?.[1] ?? 1);
      return Array<string>(Math.min(span, WIDEST_SPAN)).fill(
        plainText(cell.slice(tagEnd + 1).split(/<\/t[dh]/i)[0]),
      );
    });
}

/** Providers' pages leave tags unclosed and attributes unquoted, which an XML parser would refuse. */
export function htmlGrids(html: string): { grids: Grid[]; isCut: boolean } {
  const [before, ...tables] = html.split(/<table(?=[\s>])/i, MOST_TABLES);
  const isCut = !/<\/table/i.test(tables.at(-1) ?? '');
  const headings = before.match(/<(title|h\d|p)\b[^<>]*>[^<]*/gi)?.map(plainText) ?? [];
  const grids = tables.map((table, index) => {
    const rows = table.split(/<\/table/i)[0].split(/<tr(?=[\s>])/i);
    if (isCut && index === tables.length - 1) rows.pop();
    return gridOf('HTML', `Table ${index + 1}`, rows.map(cellsOf), headings);
  });
  return { grids, isCut };
}
