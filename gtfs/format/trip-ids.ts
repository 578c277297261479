import { ByteReader, ByteWriter } from './bytes.ts';

/** Sorted ids, each as how many UTF-16 units it shares with the one before, how many follow, and those units. */
export function encodeIds(ids: readonly string[]): Uint8Array {
  const writer = new ByteWriter();
  writer.uint(ids.length);
  let before = '';
  for (const id of ids) {
    let shared = 0;
    while (shared < id.length && id[shared] === before[shared]) shared++;
    writer.uint(shared);
    writer.uint(id.length - shared);
    for (let at = shared; at < id.length; at++) writer.uint(id.charCodeAt(at));
    before = id;
  }
  return writer.copy();
}

export function decodeIds(bytes: Uint8Array): string[] {
  const reader = new ByteReader(bytes);
  let id = '';
  return Array.from({ length: reader.count() }, () => {
    id = id.slice(0, reader.uint());
    for (let left = reader.count(); left > 0; left--) id += String.fromCharCode(reader.uint());
    return id;
  });
}

/** The order of ids in the file: by UTF-16 units, so that it does not depend on a locale. */
export function compareIds(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The last place in a sorted list whose key is at most `key`, or −1. */
export function lastAtMost<Key>(count: number, keyAt: (index: number) => Key, key: Key): number {
  let [low, high] = [-1, count];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (keyAt(middle) <= key) low = middle;
    else high = middle;
  }
  return low;
}
