const PAGE_BYTES = 1 << 18;
const MAX_VARINT_BYTES = 5;
/** Before a group's latest row come its count of rows, and the page and place of that row. */
const [COUNT, PAGE, PLACE, LATEST_ROW] = [0, 1, 2, 3];

/**
 * Holds the rows of a long table until all of each trip or shape has been seen, as they may come in any order.
 * A row is up to seven whole numbers. Only those that differ from the group's previous row are written, as varints of
 * their differences, with a link back to that row: about 8 bytes for a stop time.
 */
export class RowLog {
  /** Fill this in, then call `append`. Rows are sorted by their values from left to right. */
  readonly row: Uint32Array;
  private readonly width: number;
  private readonly pages: Uint8Array[] = [];
  private used = PAGE_BYTES;
  private readAt = 0;
  private groups = new Int32Array(0);
  private gathered = new Uint32Array(0);

  constructor(width: number) {
    this.width = width;
    this.row = new Uint32Array(width);
  }

  append(group: number): void {
    const { row, width } = this;
    const state = group * (LATEST_ROW + width);
    if (state >= this.groups.length || this.used + (width + 3) * MAX_VARINT_BYTES > PAGE_BYTES) this.makeRoom(group);
    const { groups } = this;
    const pageNumber = this.pages.length - 1;
    const page = this.pages[pageNumber];
    const start = this.used;
    // The first byte has a bit for each value that follows, and the top bit if the previous row is on another page.
    const pagesBack = pageNumber - groups[state + PAGE];
    let present = pagesBack > 0 ? 0x80 : 0;
    let at = pagesBack > 0 ? writeVarint(page, start + 1, pagesBack) : start + 1;
    at = writeVarint(page, at, pagesBack > 0 ? groups[state + PLACE] : start - groups[state + PLACE]);
    for (let field = 0; field < width; field++) {
      const change = (row[field] - groups[state + LATEST_ROW + field]) | 0;
      if (change === 0) continue;
      present |= 1 << field;
      groups[state + LATEST_ROW + field] = row[field];
      at = writeVarint(page, at, (change << 1) ^ (change >> 31));
    }
    page[start] = present;
    this.used = at;
    groups[state + COUNT]++;
    groups[state + PAGE] = pageNumber;
    groups[state + PLACE] = start;
  }

  countOf(group: number): number {
    const state = group * (LATEST_ROW + this.width);
    return state < this.groups.length ? this.groups[state + COUNT] : 0;
  }

  /** A group's rows, sorted, one after another from the start of an array that the next call reuses. */
  rowsOf(group: number): Uint32Array {
    const { width, groups } = this;
    const count = this.countOf(group);
    if (count === 0) return this.gathered;
    if (this.gathered.length < count * width) this.gathered = new Uint32Array(count * width * 2);
    const { gathered } = this;
    const state = group * (LATEST_ROW + width);
    for (let field = 0; field < width; field++) {
      gathered[(count - 1) * width + field] = groups[state + LATEST_ROW + field];
    }
    let pageNumber = groups[state + PAGE];
    let start = groups[state + PLACE];
    let isSorted = true;
    for (let later = (count - 1) * width; later > 0; later -= width) {
      const page = this.pages[pageNumber];
      const present = page[start];
      this.readAt = start + 1;
      if (present & 0x80) pageNumber -= this.readVarint(page);
      start = present & 0x80 ? this.readVarint(page) : start - this.readVarint(page);
      for (let field = 0; field < width; field++) {
        const zigzag = present & (1 << field) ? this.readVarint(page) : 0;
        gathered[later - width + field] = gathered[later + field] - ((zigzag >>> 1) ^ -(zigzag & 1));
      }
      if (gathered[later - width] >= gathered[later]) isSorted = false;
    }
    return isSorted ? gathered : this.sortGathered(count);
  }

  private readVarint(page: Uint8Array): number {
    let byte = page[this.readAt++];
    let value = byte & 0x7f;
    for (let shift = 7; byte > 0x7f; shift += 7) value |= ((byte = page[this.readAt++]) & 0x7f) << shift;
    return value;
  }

  private makeRoom(group: number): void {
    const needed = (group + 1) * (LATEST_ROW + this.width);
    if (needed > this.groups.length) {
      const larger = new Int32Array(needed * 2);
      larger.set(this.groups);
      this.groups = larger;
    }
    if (this.used + (this.width + 3) * MAX_VARINT_BYTES > PAGE_BYTES) {
      this.pages.push(new Uint8Array(PAGE_BYTES));
      this.used = 0;
    }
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

/** Returns where it ends. */
function writeVarint(page: Uint8Array, at: number, value: number): number {
  for (; (value & ~0x7f) !== 0; value >>>= 7) page[at++] = value | 0x80;
  page[at] = value;
  return at + 1;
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
