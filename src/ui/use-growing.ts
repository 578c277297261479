import { useEffect, useState } from 'preact/hooks';

const ROWS_AT_ONCE = 30;

/** A long list, a screenful at a time, so that drawing it never holds up a keystroke. */
export function useGrowing<Item>(items: Item[], most = items.length): Item[] {
  const [grown, setGrown] = useState({ items, count: ROWS_AT_ONCE });
  const count = grown.items === items ? grown.count : ROWS_AT_ONCE;
  useEffect(() => {
    if (count < Math.min(most, items.length)) setGrown({ items, count: count + ROWS_AT_ONCE });
  }, [items, count, most]);
  return items.slice(0, count);
}
