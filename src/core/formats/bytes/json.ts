import { Refusal } from '../reader.ts';

export type JsonRecord = Record<string, unknown>;

export function isRecord(value: unknown): value is JsonRecord {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/.source;
const COMMENT = new RegExp(`(${STRING})|//.*|/\\*[^]{0,5000}?\\*/`, 'g');
const SLIP = new RegExp(`(${STRING})|,(?=\\s*[\\]}])|(NaN|-?Infinity)`, 'g');

function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Forgives what has only one meaning: comments, a comma before a bracket, and Python's NaN. */
function tidy(text: string): string {
  return text
    .replace(COMMENT, (comment, string?: string) => string ?? comment.replace(/./g, ' '))
    .replace(SLIP, (_, string?: string, notFinite?: string) => string ?? (notFinite ? 'null' : ' '));
}

/** Closes text that stops in mid-air, after its last whole object or list. */
function closeCutText(text: string): string | null {
  const closers: string[] = [];
  let [end, depthAtEnd] = [0, 0];
  let closersAtEnd = '';
  for (const { 0: token, index } of text.matchAll(new RegExp(`${STRING}|[[\\]{}]`, 'g'))) {
    if (token === '[' || token === '{') closers.push(token === '[' ? ']' : '}');
    else if (token.length === 1 && closers.pop()) {
      [end, depthAtEnd] = [index + 1, closers.length];
      closersAtEnd = closers.slice(0, 64).reverse().join('');
    }
  }
  return depthAtEnd > 0 ? text.slice(0, end) + closersAtEnd : null;
}

function syntaxRefusal(text: string): Refusal {
  let detail = '';
  try {
    JSON.parse(text);
  } catch (error) {
    detail = (error as SyntaxError).message.replace(/\s+/g, ' ');
  }
  const position = /position (\d+)/.exec(detail)?.[1];
  const line = position === undefined ? undefined : text.slice(0, +position).split(/\r\n?|\n/).length;
  const remedy = 'Correct it there (text needs straight double quotes), or save the file again.';
  return new Refusal(`The file is not valid JSON: ${detail}.`, remedy, line);
}

/** Also takes one object to a line. `isCut` says that the value is only the start of the file. */
export function parseJson(text: string): { value: unknown; isCut: boolean } {
  const strict = tryParse(text);
  if (strict !== undefined) return { value: strict, isCut: false };
  const tidied = tidy(text).trim();
  const asList = tidied.replace(/\}[ \t]*[\r\n]\s*(?=\{)/g, '},');
  const whole = asList === tidied ? tidied : `[${asList}`;
  const value = tryParse(whole === tidied ? whole : `${whole}]`);
  if (value !== undefined) return { value, isCut: false };
  const start = tryParse(closeCutText(whole) ?? '');
  if (start === undefined) throw syntaxRefusal(tidied);
  return { value: start, isCut: true };
}
