import type { Question } from '../../model/files.ts';
import type { Problem } from '../../model/problem.ts';
import type { TableOptions } from '../../model/settings.ts';
import { Refusal, type ReadContext } from '../reader.ts';

/** The preview shows the first of these that are not blank. */
export const PREVIEWED_ROWS = 40;

/** The page leaves out options that stand in brackets. */
export function inPreview(option: string): string {
  return `in the file’s preview (${option} on the command line)`;
}

/** What the reading of one table has to tell and to ask. It outlives a refusal, so the user can answer. */
export class Findings {
  readonly file: string;
  readonly options: TableOptions;
  readonly understood: TableOptions = {};
  readonly problems: Problem[] = [];
  readonly questions: Question[] = [];
  /** Those among which one was chosen. */
  stations?: string[];
  /** What the first rows in use gave, by their index in the grid. */
  readAs?: Map<number, string>;

  constructor({ name, options }: ReadContext) {
    this.file = name;
    this.options = options;
  }

  warn(cause: string, remedy: string, line?: number): void {
    this.problems.push({ severity: 'warning', file: this.file, cause, remedy, ...(line && { line }) });
  }

  note(cause: string): void {
    this.problems.push({ severity: 'note', file: this.file, cause, remedy: '' });
  }

  /** Where a choice is made, on the page and on the command line: `flag` is the ending of `--gauge-…`. */
  where(flag: string): string {
    const { kind } = this.understood;
    if (kind) return inPreview(`--${kind}-${flag}`);
    return 'in the file’s preview, or under "files" in the settings';
  }

  /** Asks, and gives the refusal to throw where reading cannot go on without the answer. */
  stopToAsk(question: Question, cause: string, remedy: string, line?: number): Refusal {
    this.questions.push(question);
    return new Refusal(cause, remedy, line);
  }
}

/** A user's text inside a message. */
export function quote(text: string): string {
  return `“${text.length > 60 ? `${text.slice(0, 59)}…` : text}”`;
}

export function quoteAll(texts: string[]): string {
  const shown = texts.slice(0, 8).map(quote);
  const last = texts.length > shown.length ? `${texts.length - shown.length} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '');
}
