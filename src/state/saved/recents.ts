import { without } from './choices.ts';
import { inOpenCity, recents } from './list.ts';
import type { Choice, Saved } from './types.ts';

const MOST_OF_A_KIND = 8;

function trimmed(items: Saved[]): Saved[] {
  const counts = new Map<string, number>();
  return items.filter(({ city, kind }) => {
    const group = `${kind} ${city.id}`;
    const count = (counts.get(group) ?? 0) + 1;
    counts.set(group, count);
    return count <= MOST_OF_A_KIND;
  });
}

/** `replaces` is the shorter journey that this one has grown from. */
export function rememberChoice(choice: Choice, replaces: Choice = choice): void {
  const item = inOpenCity(choice);
  // A recent choice is a convenience: failing to keep one is not worth a message.
  recents.change((items) => trimmed([item, ...without(without(items, inOpenCity(replaces)), item)])).catch(() => {});
}

export function clearRecents(): Promise<void> {
  return recents.change(() => []);
}
