import { DOMParser, type Document, type Element } from '@xmldom/xmldom';
import { Refusal } from '../reader.ts';
import { messageOf } from './damage.ts';

const DEEPEST = 20;

/** Workers and Node have no parser of their own. Import this module only when there is XML to read. */
export function parseXml(text: string): Document {
  try {
    return new DOMParser({ onError: () => undefined }).parseFromString(text.trim(), 'text/xml');
  } catch (error) {
    const cause = `The file is not well-formed XML, and may be cut short: ${messageOf(error).slice(0, 120)}.`;
    throw new Refusal(cause, 'Export or download it again.');
  }
}

/** An element as JSON would hold it: attributes and children by name, and a list where a name repeats. */
export function xmlAsTree(element: Element, depth: number = 0): unknown {
  const groups = new Map<string, unknown[]>();
  const add = (name: string | null, value: unknown): void => {
    if (groups.get(name ?? '')?.push(value) === undefined) groups.set(name ?? '', [value]);
  };
  for (let child = element.firstChild; child && depth < DEEPEST; child = child.nextSibling) {
    if (child.nodeType === child.ELEMENT_NODE) add(child.localName, xmlAsTree(child as Element, depth + 1));
  }
  const text = groups.size === 0 && depth < DEEPEST ? (element.textContent ?? '').trim() : '';
  for (const { localName, value } of Array.from(element.attributes)) add(localName, value);
  if (groups.size === 0) return text;
  if (text !== '') add(element.localName, text);
  return Object.fromEntries(
    [...groups].map(([name, values]) => [name, values.length > 1 ? values : values[0]]),
  );
}
