import { decodedOnce, decodeLegacy, decodeUtf8, tidy } from './encoding.ts';
import { Interner } from './interner.ts';
import { LIMITS, overLimit } from './limits.ts';
import { parseDecimal, parseTime, parseWhole } from './numbers.ts';
import { Scanner } from './scanner.ts';
import type { Warnings } from './warnings.ts';

/** The place of a column that the file lacks. Its fields are blank. */
export const ABSENT = LIMITS.columns + 1;
/** What `whole` and `seconds` give for a blank field. They give NaN for one that they cannot read. */
export const BLANK = -1;

const [COMMA, MINUS, POINT, ZERO, COLON] = [...',-.0:'].map((char) => char.charCodeAt(0));
const WORDS_FOR_BLANK = /^(null|nan|none|n\/?a|\\N|-+)$/i;
const SHORT_TEXT_BYTES = 12;

/** The row being read, valid until the next. Plain values are read straight from the bytes. */
export class Row extends Scanner {
  line = 0;
  /** The header's names, for messages. */
  names: string[] = [];
  readonly file: string;
  private readonly warnings: Warnings;
  private readonly codePage: string;

  constructor(bytes: Uint8Array, file: string, warnings: Warnings, codePage: string) {
    super(bytes);
    [this.file, this.warnings, this.codePage] = [file, warnings, codePage];
  }

  isBlank(column: number): boolean {
    return column >= this.count || this.starts[column] === this.ends[column];
  }

  text(column: number): string {
    if (this.isBlank(column)) return '';
    const { bytes } = this;
    const start = this.starts[column];
    const end = this.ends[column];
    if (end - start > LIMITS.fieldBytes) {
      throw overLimit(`${this.file} line ${this.line}: ${this.names[column] ?? 'a field'}`, LIMITS.fieldBytes, 'bytes');
    }
    let plainEnd = start;
    while (plainEnd < end && bytes[plainEnd] >= 0x20 && bytes[plainEnd] < 0x7f) plainEnd++;
    if (plainEnd === end && end - start <= SHORT_TEXT_BYTES) {
      let text = '';
      for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]);
      return text;
    }
    const field = bytes.subarray(start, end);
    const text = decodeUtf8(field);
    if (text !== null) return plainEnd === end ? text : tidy(text);
    const legacy = tidy(decodeLegacy(field, this.codePage));
    this.warn(
      `text is not UTF-8, so its encoding is taken to be ${this.codePage}; if it looks wrong, save it as UTF-8`,
      legacy,
    );
    return legacy;
  }

  /** Text that riders read. One that was UTF-8, read as Windows-1252 and saved again, is put back. */
  name(column: number): string {
    const text = this.text(column);
    const mended = decodedOnce(text);
    if (mended !== text) this.warn('a name was encoded twice, so it is mended', mended);
    return mended;
  }

  whole(column: number): number {
    if (this.isBlank(column)) return BLANK;
    const { bytes } = this;
    const end = this.ends[column];
    let at = this.starts[column];
    let value = 0;
    if (end - at <= 9) for (; at < end && isDigit(bytes[at]); at++) value = value * 10 + bytes[at] - ZERO;
    return at === end ? value : this.unusualWhole(column);
  }

  /** NaN where it is blank, too. */
  decimal(column: number): number {
    if (this.isBlank(column)) return NaN;
    const { bytes } = this;
    const end = this.ends[column];
    let at = this.starts[column];
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0) at++;
    if (end - at > 24 || at === end || !isDigit(bytes[at])) return parseDecimal(this.text(column));
    let digits = 0;
    let scale = 1;
    for (; at < end && isDigit(bytes[at]); at++) digits = digits * 10 + (bytes[at] - ZERO);
    if (at < end && bytes[at] === POINT) {
      for (at++; at < end && isDigit(bytes[at]); at++, scale *= 10) digits = digits * 10 + (bytes[at] - ZERO);
    }
    return at === end ? (sign * digits) / scale : parseDecimal(this.text(column));
  }

  seconds(column: number): number {
    if (this.isBlank(column)) return BLANK;
    const { bytes } = this;
    const end = this.ends[column];
    const length = end - this.starts[column];
    if ((length === 7 || length === 8) && bytes[end - 3] === COLON && bytes[end - 6] === COLON) {
      const hours = twoDigits(length === 8 ? bytes[end - 8] : ZERO, bytes[end - 7]);
      const minutes = twoDigits(bytes[end - 5], bytes[end - 4]);
      const seconds = twoDigits(bytes[end - 2], bytes[end - 1]);
      if (hours < 100 && minutes < 60 && seconds < 60) return hours * 3600 + minutes * 60 + seconds;
    }
    const text = this.text(column);
    return text === '' || WORDS_FOR_BLANK.test(text) ? BLANK : parseTime(text);
  }

  /** One of the numbers from 0 to `highest`. Anything else counts as blank, with a warning. */
  choice(column: number, highest: number): number {
    const value = this.whole(column);
    if (value <= highest) return value;
    this.warn(`${this.names[column]} is not a number from 0 to ${highest}, so it is ignored`, this.text(column));
    return BLANK;
  }

  /** Reads a column whose texts repeat, converting each distinct text only once. */
  repeating<Value>(column: number, convert: (text: string) => Value): () => Value {
    const interner = new Interner();
    const values: Value[] = [];
    const blank = convert('');
    return () => {
      if (this.isBlank(column)) return blank;
      const entry = interner.add(this.bytes, this.starts[column], this.ends[column]);
      if (entry === values.length) values.push(convert(this.text(column)));
      return values[entry];
    };
  }

  warn(message: string, value?: string): void {
    this.warnings.add(this.file, this.line, message, value);
  }

  /** Warns that the row is left out because of this field. */
  reject(column: number, problem: string): void {
    const fault = this.isBlank(column) ? 'is blank' : problem;
    this.warn(`${this.names[column] ?? 'a field'} ${fault}, so the row is left out`, this.text(column));
  }

  private unusualWhole(column: number): number {
    const text = this.text(column);
    if (text === '' || WORDS_FOR_BLANK.test(text)) return BLANK;
    if (/^(true|yes|false|no)$/i.test(text)) return Number(/^[ty]/i.test(text));
    return parseWhole(text, this.separator === COMMA);
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/** 100 where either is not a digit. */
function twoDigits(tens: number, ones: number): number {
  return isDigit(tens) && isDigit(ones) ? (tens - ZERO) * 10 + ones - ZERO : 100;
}
