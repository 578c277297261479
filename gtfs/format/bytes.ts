import { FeedError } from '../errors.ts';

/** Writes whole numbers as varints: seven bits a byte, low bits first. */
export class ByteWriter {
  bytes = new Uint8Array(64);
  length = 0;

  /** From 0 to 2³² − 1. */
  uint(value: number): void {
    if (this.length + 5 > this.bytes.length) this.grow();
    while (value > 0x7f) {
      this.bytes[this.length++] = value | 0x80;
      value >>>= 7;
    }
    this.bytes[this.length++] = value;
  }

  /** Zigzag: 0, −1, 1, −2 are written as 0, 1, 2, 3. */
  int(value: number): void {
    this.uint(((value << 1) ^ (value >> 31)) >>> 0);
  }

  /** Each value as its difference from the one before. */
  deltas(values: Iterable<number>): void {
    let before = 0;
    for (const value of values) {
      this.int(value - before);
      before = value;
    }
  }

  copy(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }

  private grow(): void {
    const larger = new Uint8Array(this.bytes.length * 2);
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

export class ByteReader {
  private readonly bytes: Uint8Array;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  uint(): number {
    let value = 0;
    for (let shift = 0; this.at < this.bytes.length; shift += 7) {
      const byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
    throw damagedTimetable();
  }

  int(): number {
    const value = this.uint();
    return (value >>> 1) ^ -(value & 1);
  }

  /** A count of things that each take at least a byte, so that damage cannot ask for endless memory. */
  count(): number {
    const count = this.uint();
    if (count > this.bytes.length - this.at) throw damagedTimetable();
    return count;
  }

  deltas(count: number): number[] {
    const values: number[] = [];
    for (let value = 0; values.length < count;) values.push((value += this.int()));
    return values;
  }
}

export function damagedTimetable(): FeedError {
  return new FeedError('The timetable file is damaged. Download or compile it again.');
}

export function encodeList(values: readonly number[]): Uint8Array {
  const writer = new ByteWriter();
  writer.uint(values.length);
  writer.deltas(values);
  return writer.copy();
}

export function decodeList(bytes: Uint8Array): number[] {
  const reader = new ByteReader(bytes);
  return reader.deltas(reader.count());
}
