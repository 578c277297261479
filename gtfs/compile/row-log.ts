const PAGE_BYTES = 1 << 18;
const MAX_VARINT_BYTES = 5;

/**
 * Holds the rows of a long table until all of each trip or shape has been seen, as they may come in any order.
 * A row is a few whole numbers, packed as varints behind a link to its group's previous row: some 14 bytes in all.
 */
export class RowLog {
  /** Fill this in, then call `append`. Rows are sorted by their values from left to right. */
  readonly row: Uint32Array;
  private readonly width: number;
  private readonly pages: Uint8Array[] = [];
  private used = PAGE_BYTES;
  private readonly lastAt: number[] = [];
  private readonly counts: number[] = [];
  private gathered = new Uint32Array(0);

  constructor(width: number) {
    this.width = width;
    this.row = new Uint32Array(width);
  }

  append(group: number): void {
    const { row, width, lastAt, counts } = this;
    if (this.used + (width + 1) * MAX_VARINT_BYTES > PAGE_BYTES) {
      this.pages.push(new Uint8Array(PAGE_BYTES));
      this.used = 0;
    }
    while (lastAt.length <= group) {
      lastAt.push(0);
      counts.push(0);
    }
    const page = this.pages[this.pages.length - 1];
    const rowAt = (this.pages.length - 1) * PAGE_BYTES + this.used;
    let at = this.used;
    for (let field = -1; field < width; field++) {
      let value = field < 0 ? rowAt - lastAt[group] : row[field];
      for (; value > 0x7f; value >>>= 7) page[at++] = value | 0x80;
      page[at++] = value;
    }
    this.used = at;
    lastAt[group] = rowAt;
    counts[group]++;
  }

  countOf(group: number): number {
    return group < this.counts.length ? this.counts[group] : 0;
  }

  /** A group's rows, sorted, one after another from the start of an array that the next call reuses. */
  rowsOf(group: number): Uint32Array {
    const { width } = this;
    const count = this.countOf(group);
    if (this.gathered.length < count * width) this.gathered = new Uint32Array(count * width * 2);
    const { gathered } = this;
    for (let index = count - 1, rowAt = this.lastAt[group]; index >= 0; index--) {
      const page = this.pages[Math.floor(rowAt / PAGE_BYTES)];
      let at = rowAt & (PAGE_BYTES - 1);
      for (let field = -1; field < width; field++) {
        let byte = page[at++];
        let value = byte & 0x7f;
        for (let shift = 7; byte > 0x7f; shift += 7) value |= ((byte = page[at++]) & 0x7f) << shift;
        if (field < 0) rowAt -= value;
        else gathered[index * width + field] = value;
      }
    }
    for (let index = 1; index < count; index++) {
      if (gathered[index * width] <= gathered[(index - 1) * width]) return this.sortGathered(count);
    }
    return gathered;
  }

  private sortGathered(count: number): Uint32Array {
    const { width, gathered } = this;
    const rows = gathered.slice(0, count * width);
    const starts = Array.from({ length: count }, (_, index) => index * width).sort((a, b) => {
      let field = 0;
      while (field < width - 1 && rows[a + field] === rows[b + field]) field++;
      return rows[a + field] - rows[b + field];
    });
    starts.forEach((start, index) => {
      for (let field = 0; field < width; field++) gathered[index * width + field] = rows[start + field];
    });
    return gathered;
  }
}

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

/** A `shape_dist_traveled` as a whole number for the log. 0 stands for none. */
export function packDistance(distance: number): number {
  float[0] = Math.abs(distance);
  return distance >= 0 && float[0] < Infinity ? floatBits[0] + 1 : 0;
}

/** NaN for none. */
export function unpackDistance(packed: number): number {
  floatBits[0] = packed - 1;
  return packed === 0 ? NaN : float[0];
}
