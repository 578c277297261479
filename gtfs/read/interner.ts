/** Numbers each distinct run of bytes from 0, in the order first seen, without making a string of it. */
export class Interner {
  size = 0;
  private pool = new Uint8Array(1024);
  /** Entry `i` lies in the pool from `offsets[i]` to `offsets[i + 1]`. */
  private offsets = new Int32Array(65);
  private slots = new Int32Array(128).fill(-1);
  private latest = 0;
  /** By entry, the one that last came after it. Trips repeat each other's stops, so this mostly saves the hashing. */
  private followers = new Int32Array(64);

  add(bytes: Uint8Array, start: number, end: number): number {
    const guess = this.followers[this.latest];
    if (guess < this.size && this.matches(guess, bytes, start, end)) return (this.latest = guess);
    const slot = this.slotFor(bytes, start, end);
    const entry = this.slots[slot] >= 0 ? this.slots[slot] : this.store(slot, bytes.subarray(start, end));
    this.followers[this.latest] = entry;
    return (this.latest = entry);
  }

  bytesOf(entry: number): Uint8Array {
    return this.pool.subarray(this.offsets[entry], this.offsets[entry + 1]);
  }

  private slotFor(bytes: Uint8Array, start: number, end: number): number {
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (slots[slot] >= 0 && !this.matches(slots[slot], bytes, start, end)) slot = (slot + 1) & mask;
    return slot;
  }

  private matches(entry: number, bytes: Uint8Array, start: number, end: number): boolean {
    const { pool, offsets } = this;
    let from = offsets[entry + 1];
    if (from - offsets[entry] !== end - start) return false;
    // From the end, where ids differ most.
    while (end > start) if (pool[--from] !== bytes[--end]) return false;
    return true;
  }

  private store(slot: number, bytes: Uint8Array): number {
    const entry = this.size++;
    const end = this.offsets[entry] + bytes.length;
    if (end > this.pool.length) {
      const larger = new Uint8Array(end * 2);
      larger.set(this.pool);
      this.pool = larger;
    }
    this.pool.set(bytes, this.offsets[entry]);
    this.offsets[entry + 1] = end;
    this.slots[slot] = entry;
    if (this.size * 2 === this.slots.length) this.growTables();
    return entry;
  }

  private growTables(): void {
    const offsets = new Int32Array(this.size * 2 + 1);
    offsets.set(this.offsets);
    this.offsets = offsets;
    this.followers = new Int32Array(this.size * 2);
    this.slots = new Int32Array(this.size * 4).fill(-1);
    for (let entry = 0; entry < this.size; entry++) {
      this.slots[this.slotFor(this.pool, offsets[entry], offsets[entry + 1])] = entry;
    }
  }
}
