/** The keys whose strings Plotly draws as markup. Templates are left alone: they are ours. */
const TEXT_KEYS = new Set(['name', 'text', 'hovertext', 'ticktext', 'title']);
/** Values, which may be long and hold nothing to escape. */
const VALUE_KEYS = new Set(['x', 'y', 'z', 'r', 'theta', 'customdata']);

function escapeText(text: string): string {
  return text
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('\n', '<br>');
}

/**
 * Copies traces or a layout with all text made plain, `\n` breaking the line.
 * Plotly writes into what it is given, so the copy also keeps the caller's objects clean.
 */
export function escapeFigure<Part>(part: Part, key: string = ''): Part {
  if (VALUE_KEYS.has(key) || ArrayBuffer.isView(part)) return part;
  if (typeof part === 'string') return (TEXT_KEYS.has(key) ? escapeText(part) : part) as Part;
  if (Array.isArray(part)) return part.map((item: unknown) => escapeFigure(item, key)) as Part;
  if (typeof part !== 'object' || part === null) return part;
  const defined = Object.entries(part).filter(([, value]) => value !== undefined);
  return Object.fromEntries(defined.map(([name, value]) => [name, escapeFigure(value, name)])) as Part;
}
