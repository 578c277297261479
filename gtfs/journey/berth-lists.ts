/** For each berth a list of pairs of numbers, all in one array: a search waits mostly on memory. */
export class BerthLists {
  /** A berth's pairs lie from `starts[berth]` up to `ends[berth]`. It is replaced as it grows. */
  pairs = new Int32Array(1024);
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  private length = 0;

  constructor(berthCount: number) {
    this.starts = new Int32Array(berthCount).fill(-1);
    this.ends = this.starts.slice();
  }

  has(berth: number): boolean {
    return this.starts[berth] >= 0;
  }

  /** Begins a berth's list, with room for so many pairs. */
  reserve(berth: number, count: number): void {
    this.starts[berth] = this.ends[berth] = this.length;
    this.length += 2 * count;
    if (this.length <= this.pairs.length) return;
    const larger = new Int32Array(Math.ceil(1.5 * this.length));
    larger.set(this.pairs);
    this.pairs = larger;
  }

  add(berth: number, first: number, second: number): void {
    this.pairs[this.ends[berth]++] = first;
    this.pairs[this.ends[berth]++] = second;
  }

  of(berth: number): Int32Array {
    return this.pairs.subarray(this.starts[berth], this.ends[berth]);
  }
}
