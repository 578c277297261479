import { compareIds } from '../format/trip-ids.ts';
import { parseWhole } from '../read/numbers.ts';
import type { Warnings } from '../read/warnings.ts';

export const UNKNOWN = -1;
const POINT_ZERO = /^(\d+)\.0$/;

/** A row of a table with ids. */
export interface Identified {
  id: string;
  line: number;
}

/** In the order of their ids. Of rows that share an id the same one is kept, whatever order they came in. */
export function sortById<Item extends Identified>(items: Item[], file: string, warnings: Warnings): Item[] {
  if (items.every((item) => POINT_ZERO.test(item.id))) for (const item of items) item.id = withoutPointZero(item.id);
  const contents = (item: Item): string => JSON.stringify({ ...item, line: 0 });
  items.sort((a, b) => compareIds(a.id, b.id) || compareIds(contents(a), contents(b)));
  return items.filter((item, at) => {
    const isRepeat = at > 0 && item.id === items[at - 1].id;
    if (isRepeat) warnings.add(file, item.line, 'another row has the same id, so this one is left out', item.id);
    return !isRepeat;
  });
}

/**
 * Finds an id's index. A spreadsheet that saved only one of two tables may have made 7 or 7.0 of 007, so a number
 * that matches no id exactly matches the only id of that value.
 */
export function indexIds(items: readonly { id: string }[]): (id: string) => number {
  const exact = new Map<string, number>();
  items.forEach((item, index) => exact.set(item.id, index));
  let byValue: Map<number, number> | undefined;
  return (id) => {
    const index = exact.get(id);
    if (index !== undefined) return index;
    const value = valueOf(id);
    if (Number.isNaN(value)) return UNKNOWN;
    byValue ??= items.reduce((map, item, at) => {
      const key = valueOf(item.id);
      return map.set(key, map.has(key) ? UNKNOWN : at);
    }, new Map<number, number>());
    return byValue.get(value) ?? UNKNOWN;
  };
}

function valueOf(id: string): number {
  return /^\p{Nd}[\p{Nd},. ]*(e\+\d+)?$/iu.test(id) ? parseWhole(id, true) : NaN;
}

/** Undoes what a data frame does to a column of numbers with a blank in it. */
export function withoutPointZero(text: string): string {
  return text.replace(POINT_ZERO, '$1');
}
