import { LIMITS } from './limits.ts';

export const LINE_FEED = 10;
const RETURN = 13;
/** It opens a terminal's colour code, which is taken out whole later, so it is not padding. */
const ESCAPE = 27;
const SPACE = 32;
const QUOTE = 34;

/** How quotes are read: by RFC 4180, as running to the quote that ends a field on its line, or as plain text. */
type Quoting = 'strict' | 'loose' | 'text';

/**
 * Finds the fields of one row at a time, as ranges of `bytes` without padding or quotes. It makes no strings, which
 * is where a general CSV parser spends its time. The caller puts a line feed at `end`, and never cuts a row short.
 */
export class Scanner {
  readonly bytes: Uint8Array;
  end = 0;
  readonly starts = new Int32Array(LIMITS.columns + 1);
  readonly ends = new Int32Array(LIMITS.columns + 1);
  /** Fields in the row. Those past the limit share the last range. */
  count = 0;
  /** Line breaks within the row's quoted fields. */
  innerLines = 0;
  /** Fields in the header, which settles what a stray quote meant. */
  expectedCount = 0;
  separator = 0;
  private readonly endsField = new Uint8Array(256);
  private readonly isPadding = new Uint8Array(256);

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  useSeparator(separator: number): void {
    this.separator = separator;
    this.isPadding.fill(1, 0, SPACE + 1)[ESCAPE] = 0;
    for (const byte of [separator, LINE_FEED, RETURN]) [this.endsField[byte], this.isPadding[byte]] = [1, 0];
  }

  /** Returns where the next row starts. */
  scanRow(rowStart: number): number {
    const { bytes, starts, ends, endsField, isPadding, separator } = this;
    let at = rowStart;
    for (let field = 0; field < LIMITS.columns; field++, at++) {
      let start = at;
      let end: number;
      if (bytes[at] === QUOTE) {
        start = ++at;
        while (bytes[at] !== QUOTE && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
        end = at;
        if (bytes[at] !== QUOTE || endsField[bytes[++at]] === 0) break;
      } else {
        while (endsField[bytes[at]] === 0) at++;
        end = at;
      }
      if (bytes[start] <= SPACE) {
        while (start < end && isPadding[bytes[start]] === 1) start++;
        if (start < end && bytes[start] === QUOTE) break;
      }
      while (end > start && bytes[end - 1] <= SPACE) end--;
      starts[field] = start;
      ends[field] = end;
      if (bytes[at] !== separator) {
        this.count = field + 1;
        this.innerLines = 0;
        return this.afterLineEnd(at);
      }
    }
    return this.scanUnusualRow(rowStart);
  }

  private afterLineEnd(at: number): number {
    return this.bytes[at] === RETURN && this.bytes[at + 1] === LINE_FEED ? at + 2 : at + 1;
  }

  /** A quote that was never closed must not swallow the rows below it. */
  private scanUnusualRow(rowStart: number): number {
    const fits = (quoting: Quoting): boolean =>
      this.scanAs(rowStart, quoting, false) >= 0 &&
      (this.count === this.expectedCount || (quoting === 'strict' && this.innerLines === 0));
    const quoting = (['strict', 'loose', 'text'] as const).find(fits);
    const isSound = !quoting && this.scanAs(rowStart, 'strict', false) >= 0;
    return this.scanAs(rowStart, quoting ?? (isSound ? 'strict' : 'text'), true);
  }

  /** Returns −1 if a quoted field has no end. When `isFinal`, it halves doubled quotes in place. */
  private scanAs(rowStart: number, quoting: Quoting, isFinal: boolean): number {
    const { bytes } = this;
    this.innerLines = 0;
    for (let at = rowStart, count = 1; ; count++, at++) {
      let start = (at = this.afterPadding(at));
      let end = bytes[at] === QUOTE ? this.closingQuote(at + 1, quoting) : -1;
      if (end >= 0) {
        start++;
        at = this.afterPadding(end + 1);
        if (isFinal) end = this.halveQuotes(start, end);
      } else {
        if (bytes[at] === QUOTE && quoting !== 'text') return -1;
        while (this.endsField[bytes[at]] === 0) at++;
        end = at;
      }
      while (start < end && bytes[start] <= SPACE && bytes[start] !== ESCAPE) start++;
      while (end > start && bytes[end - 1] <= SPACE) end--;
      this.count = Math.min(count, LIMITS.columns + 1);
      this.starts[this.count - 1] = start;
      this.ends[this.count - 1] = end;
      if (bytes[at] !== this.separator) return this.afterLineEnd(at);
    }
  }

  private afterPadding(at: number): number {
    while (this.isPadding[this.bytes[at]] === 1) at++;
    return at;
  }

  private closingQuote(start: number, quoting: Quoting): number {
    const { bytes } = this;
    const limit = Math.min(this.end, start + LIMITS.rowBytes);
    for (let at = start; at < limit; at++) {
      const byte = bytes[at];
      if (byte === LINE_FEED || byte === RETURN) {
        if (quoting !== 'strict') return -1;
        if (byte === RETURN || bytes[at - 1] !== RETURN) this.innerLines++;
      } else if (byte === QUOTE) {
        if (bytes[at + 1] === QUOTE && quoting !== 'loose') at++;
        else if (this.endsField[bytes[this.afterPadding(at + 1)]] === 1) return at;
        else if (quoting !== 'loose') return -1;
      }
    }
    return -1;
  }

  private halveQuotes(start: number, end: number): number {
    const { bytes } = this;
    let to = start;
    for (let from = start; from < end; from++) {
      if (bytes[from] === QUOTE && bytes[from + 1] === QUOTE && from + 1 < end) from++;
      bytes[to++] = bytes[from];
    }
    return to;
  }
}
