/** Headings that a file gives, or explains, in the notes above its table. */

/** `# COLUMN 3 Observed sea level (m)`, as GESLA writes. Null unless the notes list the columns from the first. */
export function listedHeadings(notes: string[]): string[] | null {
  const entries = notes
    .map((note) => /^\W*col(?:umn)? ?(\d+)\b[\s:=.)-]*(.+)/i.exec(note))
    .filter((entry) => entry !== null);
  const isList = entries.length > 1 && entries.every(([, number], place) => +number === place + 1);
  return isList ? entries.map(([, , heading]) => heading) : null;
}

/** The US Geological Survey heads a column `69929_00065`, and notes `69929 00065 Gage height, feet`. */
export function explainedHeading(heading: string, notes: string[]): string {
  const [, series, parameter] = /^(\d+)_(\d{5})(?:_\d{5})?$/.exec(heading) ?? [];
  if (!series) return heading;
  const entry = new RegExp(`^\\W*${series}\\s+${parameter}\\s+(?:\\d{5}\\s+)?(\\D.*)`);
  return notes.map((note) => entry.exec(note)?.[1]).find(Boolean) ?? heading;
}

/** `NULL VALUE -99.9`, `Missing data: 7999`. */
export function statedMarkers(notes: string[]): number[] {
  const stating =
    /(?:missing|null|no ?data|fill|invalid)[ _]?(?:value|data|code)s?(?: are| is)?[\s:="]+(-?\d+(?:\.\d+)?)|missing[\s:=]+(-\d+(?:\.\d+)?)/i;
  return notes
    .flatMap((note) => stating.exec(note)?.slice(1).find(Boolean) ?? [])
    .map(Number)
    .filter((marker) => marker < 0 || marker > 99);
}

/** A row of three or more names over a row of their values, as `name: value`. */
export function pairedNotes(rows: string[][]): string[] {
  return rows.flatMap((names, index) => {
    const values = rows[index + 1] ?? [];
    const areNames =
      names.length > 2 && names.length === values.length && names.every((name) => /^\p{L}/u.test(name));
    return areNames && !rows[index - 1]?.length
      ? names.map((name, column) => `${name}: ${values[column]}`)
      : [];
  });
}
