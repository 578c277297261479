import { withoutUtf16 } from './encoding.ts';
import { columnKey, findHeader } from './header.ts';
import { LIMITS, overLimit } from './limits.ts';
import { ABSENT, type Row } from './row.ts';
import { LINE_FEED } from './scanner.ts';

/** Each column's place in a row, or `ABSENT`. */
export type Columns<Name extends string> = Record<Name, number>;

/** Called with the header. It returns what to do with each row, or null to read no further. */
export type RowHandler<Name extends string> = (columns: Columns<Name>, row: Row) => (() => void) | null;

/** A row is begun only where the longest one allowed would still end within what has been read. */
const LOOKAHEAD_BYTES = LIMITS.rowBytes + 2;
const BUFFER_BYTES = 4 * 1024 * 1024;

/** Room for `readRows`, which one table after another can use. */
export function rowBuffer(): Uint8Array {
  return new Uint8Array(BUFFER_BYTES + 1);
}

/** Streams a table through `row.bytes`, a `rowBuffer`. Returns false for a file with nothing in it. */
export async function readRows<Name extends string>(
  chunks: AsyncIterable<Uint8Array>,
  row: Row,
  { columns, maxLines }: { columns: readonly Name[]; maxLines: number },
  begin: RowHandler<Name>,
): Promise<boolean> {
  let onRow: (() => void) | null | undefined;
  let at = 0;
  for await (const until of fillBuffer(withoutUtf16(chunks, row.file), row)) {
    if (!onRow) {
      const header = findHeader(row.bytes.subarray(0, row.end), columns);
      if (!header) return false;
      row.useSeparator(header.separator.charCodeAt(0));
      row.line = header.line;
      at = scanWithinLimits(row, header.at);
      onRow = begin(readHeader(row, columns), row);
      if (!onRow) break;
    }
    at = handleRows(row, at, until, onRow);
    if (row.line > maxLines) throw overLimit(row.file, maxLines, 'lines');
    if (row.end === BUFFER_BYTES) {
      row.bytes.copyWithin(0, at, row.end);
      [row.end, at] = [row.end - at, 0];
    }
  }
  return true;
}

/** Says after each chunk how far rows may be begun. The next chunk is being unpacked meanwhile. */
async function* fillBuffer(chunks: AsyncIterable<Uint8Array>, row: Row): AsyncIterable<number> {
  for await (let chunk of chunks) {
    while (chunk.length > 0) {
      const part = chunk.subarray(0, BUFFER_BYTES - row.end);
      row.bytes.set(part, row.end);
      row.end += part.length;
      row.bytes[row.end] = LINE_FEED;
      chunk = chunk.subarray(part.length);
      if (row.end > LOOKAHEAD_BYTES) yield row.end - LOOKAHEAD_BYTES;
    }
  }
  row.bytes[row.end] = LINE_FEED;
  yield row.end;
}

function handleRows(row: Row, at: number, until: number, onRow: () => void): number {
  while (at < until) {
    row.line += 1 + row.innerLines;
    at = scanWithinLimits(row, at);
    if (row.isBlank(0) && isBlankFrom(row, 1)) continue;
    if (isBlankFrom(row, row.expectedCount)) onRow();
    else row.warn('there are more fields than the header has, so the row is left out', row.text(0));
  }
  return at;
}

function scanWithinLimits(row: Row, at: number): number {
  const next = row.scanRow(at);
  if (next - at > LIMITS.rowBytes) throw overLimit(`${row.file} line ${row.line}`, LIMITS.rowBytes, 'bytes in a row');
  return next;
}

function isBlankFrom(row: Row, first: number): boolean {
  for (let column = first; column < row.count; column++) if (!row.isBlank(column)) return false;
  return true;
}

function readHeader<Name extends string>(row: Row, names: readonly Name[]): Columns<Name> {
  if (row.count > LIMITS.columns) throw overLimit(row.file, LIMITS.columns, 'columns');
  row.expectedCount = row.count;
  row.names = Array.from({ length: row.count }, (_, column) => row.text(column));
  const keys = row.names.map(columnKey);
  const places = names.map((name) => {
    const place = keys.indexOf(columnKey(name));
    if (place !== keys.lastIndexOf(columnKey(name))) row.warn('two columns have one name, so the first is used', name);
    if (place >= 0) row.names[place] = name;
    return [name, place < 0 ? ABSENT : place];
  });
  return Object.fromEntries(places) as Columns<Name>;
}
