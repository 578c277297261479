/** Keeps the few items with the highest scores, best first, without sorting them all. Ties keep their order. */
export class Best<Item> {
  readonly entries: { item: Item; score: number }[] = [];
  private readonly limit: number;

  constructor(limit: number) {
    this.limit = limit;
  }

  offer(item: Item, score: number): void {
    const { entries, limit } = this;
    let place = entries.length;
    while (place > 0 && entries[place - 1].score < score) place--;
    if (place >= limit) return;
    entries.splice(place, 0, { item, score });
    if (entries.length > limit) entries.pop();
  }

  /** What an item has to beat. */
  get threshold(): number {
    return this.entries.length < this.limit ? -Infinity : (this.entries.at(-1)?.score ?? Infinity);
  }

  get items(): Item[] {
    return this.entries.map(({ item }) => item);
  }
}
