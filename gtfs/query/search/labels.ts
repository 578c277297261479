import type { Entry } from './entries.ts';
import { FILLERS } from './synonyms.ts';
import { wordsOf } from './words.ts';

/** A stop's code or a route's name, which is looked up whole. */
export interface Label extends Pick<Entry, 'kind' | 'index'> {
  text: string;
  withoutZeros: string;
}

/** "R 4" is "R4", but "4 41" is two streets, not a code. */
function joined(words: string[]): string {
  return words.join(' ').replace(/(?<!\d) | (?!\d)/g, '');
}

function withoutZeros(text: string): string {
  return text.replace(/^0+(?=.)/, '');
}

export function labelOf(kind: Label['kind'], index: number, name: string): Label {
  const text = /^\d+$/.test(name) ? name : joined(wordsOf(name));
  return { kind, index, text, withoutZeros: withoutZeros(text) };
}

const knownTexts = new WeakMap<Label[], Set<string>>();

/** Without their zeros. Most queries are no label, and this tells so without a look at every stop. */
function textsOf(labels: Label[]): Set<string> {
  const texts = knownTexts.get(labels) ?? new Set(labels.map((label) => label.withoutZeros));
  knownTexts.set(labels, texts);
  return texts;
}

/** Labels that the words spell, list by list, then those that differ only in leading zeros. */
export function namedBy(words: string[], lists: Label[][]): Label[] {
  const whole = joined(words);
  // "Stop 50913" and "99 bus" name a label too.
  const bare = joined(words.filter((word) => !FILLERS.has(word))) || whole;
  const number = withoutZeros(bare);
  const near = lists
    .filter((labels) => textsOf(labels).has(number) || textsOf(labels).has(withoutZeros(whole)))
    .flatMap((labels) => labels.filter((label) => label.text === whole || label.withoutZeros === number));
  const doubt = ({ text }: Label): number => (text === whole ? 0 : text === bare ? 1 : 2);
  return near.sort((a, b) => doubt(a) - doubt(b));
}

export function begunBy(words: string[], labels: Label[]): Label[] {
  const start = joined(words);
  return labels.filter((label) => label.text.startsWith(start) || label.withoutZeros.startsWith(start));
}
