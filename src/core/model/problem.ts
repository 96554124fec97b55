/** What went wrong, where, and what to do. Plain data, so it crosses worker boundaries whole. */
export interface Problem {
  /** An error means that the file or the run gave nothing. A note needs no action. */
  severity: 'error' | 'warning' | 'note';
  file?: string;
  line?: number;
  /** A whole sentence. */
  cause: string;
  /** A whole sentence; empty only for a note. */
  remedy: string;
}

export function describeProblem({ file, line, cause, remedy }: Problem): string {
  const place = file === undefined ? '' : `${file}${line === undefined ? '' : `, line ${line}`}: `;
  return `${place}${cause} ${remedy}`.trimEnd();
}
