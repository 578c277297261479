import { PbfReader } from 'pbf';
import { FeedError } from '../errors.ts';

const [VARINT, SIZED, GROUP_START, GROUP_END, FLOAT] = [0, 2, 3, 4, 5];

export function malformed(): FeedError {
  return new FeedError('it is not a GTFS-Realtime message (protobuf), or it is cut short');
}

/** For a field that the proto marks as required. */
export function required<Value>(value: Value | null): Value {
  if (value === null) throw malformed();
  return value;
}

/**
 * Walks the fields of a protobuf message, and passes over those that are not read. It adds the checks that `pbf` leaves
 * out: a value must be of the type that is asked for, and must end within its message.
 */
export class Wire {
  /** The number of the field that `next` has reached. */
  field = 0;
  private readonly pbf: PbfReader;
  private end: number;
  private type = VARINT;
  private isUnread = false;
  private readonly ids = new Map<string, string>();

  constructor(bytes: Uint8Array) {
    this.pbf = new PbfReader(bytes);
    this.end = bytes.length;
  }

  get offset(): number {
    return this.pbf.pos;
  }

  /** False at the end of the message. */
  next(): boolean {
    if (this.isUnread) this.skip();
    if (this.pbf.pos > this.end) throw malformed();
    this.isUnread = this.pbf.pos < this.end;
    if (this.isUnread) this.readTag();
    return this.isUnread;
  }

  /** `read` calls `next` until it is false. */
  message<Message>(read: (wire: Wire) => Message): Message {
    this.take(SIZED);
    const outerEnd = this.end;
    this.end = this.pbf.readVarint() + this.pbf.pos;
    if (this.end > outerEnd) throw malformed();
    const message = read(this);
    this.end = outerEnd;
    return message;
  }

  int64(): number {
    this.take(VARINT);
    return this.pbf.readVarint(true);
  }

  int32(): number {
    return this.int64() | 0;
  }

  uint32(): number {
    return this.int64() >>> 0;
  }

  float(): number {
    this.take(FLOAT);
    return this.pbf.readFloat();
  }

  text(): string {
    this.take(SIZED);
    return this.pbf.readString();
  }

  /** Null where it is empty. An id recurs all through a feed, so one copy of it is kept. */
  id(): string | null {
    const id = this.text();
    const known = this.ids.get(id);
    if (known === undefined) this.ids.set(id, id);
    return known || id || null;
  }

  private take(type: number): void {
    if (this.type !== type) throw malformed();
    this.isUnread = false;
  }

  private readTag(): void {
    const tag = this.pbf.readVarint();
    this.field = tag >>> 3;
    this.type = tag & 7;
  }

  /** An extension may be a group, which has no length and runs to its closing tag. */
  private skip(): void {
    for (let depth = 0; ; this.readTag()) {
      if (this.type === GROUP_START) depth++;
      else if (this.type === GROUP_END && depth > 0) depth--;
      else this.pbf.skip(this.type);
      if (depth === 0) return;
      if (this.pbf.pos >= this.end) throw malformed();
    }
  }
}
