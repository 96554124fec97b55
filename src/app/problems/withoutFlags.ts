const IN_BRACKETS = / \(--[^)]*\)/g;
const AS_ALTERNATIVE = /, or (name it )?with --[a-z-]+( (or|and) --[a-z-]+)*/g;

/** Messages name the command line's flags, which mean nothing on the page. */
export function withoutFlags(text: string): string {
  return text.replace(IN_BRACKETS, '').replace(AS_ALTERNATIVE, '');
}
