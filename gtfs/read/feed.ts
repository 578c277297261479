import { FeedError } from '../errors.ts';
import { WESTERN } from './encoding.ts';
import { LIMITS, overLimit } from './limits.ts';
import { ABSENT, Row } from './row.ts';
import { readRows, rowBuffer, type Columns, type RowHandler } from './rows.ts';
import type { FeedFile } from './source.ts';
import { findTableFiles, listOf, type TableName } from './table-files.ts';
import { Warnings } from './warnings.ts';

export interface Table<Name extends string> {
  file: TableName;
  /** The columns that are read. */
  columns: readonly Name[];
  /** Of a list within this list, any one will do. */
  required: readonly (NoInfer<Name> | readonly NoInfer<Name>[])[];
  /**
   * `required`: the feed is refused without it. `optional`: it may be missing, but times would be wrong if it were
   * there and ignored. `extra`: if it cannot be used, it is ignored with a warning.
   */
  need: 'required' | 'optional' | 'extra';
}

const LONG_TABLES: TableName[] = ['stop_times.txt', 'shapes.txt', 'calendar_dates.txt'];

/** A feed's tables, read one at a time. */
export class Feed {
  warnings = new Warnings();
  /** For text that is not UTF-8. */
  codePage = WESTERN;
  private readonly files: Map<TableName, FeedFile>;
  private readonly buffer = rowBuffer();
  private readonly bytesRead = new Map<TableName, number>();
  private readonly onProgress: (share: number) => void;

  /** `onProgress` may throw, to cancel. */
  constructor(files: readonly FeedFile[], onProgress: (share: number) => void) {
    this.files = findTableFiles(files);
    this.onProgress = onProgress;
  }

  has(file: TableName): boolean {
    return this.files.has(file);
  }

  async read<const Name extends string>(table: Table<Name>, begin: RowHandler<Name>): Promise<void> {
    const { file, columns, need } = table;
    const source = this.files.get(file);
    const maxLines = LONG_TABLES.includes(file) ? LIMITS.linesInLongTable : LIMITS.linesInTable;
    const checked: RowHandler<Name> = (places, row) => (hasColumns(table, places, row) ? begin(places, row) : null);
    const row = new Row(this.buffer, file, this.warnings, this.codePage);
    const wasRead = source && (await readRows(this.counted(file, source), row, { columns, maxLines }, checked));
    if (!wasRead && need === 'required') throw new FeedError(source ? `${file} is empty.` : `The feed has no ${file}.`);
  }

  /** Reads a table ahead of its turn. Its faults are reported when its turn comes. */
  async preview<const Name extends string>(table: Table<Name>, begin: RowHandler<Name>): Promise<void> {
    const { warnings } = this;
    this.warnings = new Warnings();
    await this.read(table, begin).finally(() => (this.warnings = warnings));
  }

  /** The refusal for a table of which nothing is left. */
  nothingUsable(file: TableName): FeedError {
    const causes = this.warnings.causesIn(file);
    return new FeedError(causes ? `${file} has no row that can be used.${causes}` : `${file} has no rows.`);
  }

  private async *counted(file: TableName, source: FeedFile): AsyncIterable<Uint8Array> {
    const totalBytes = [...this.files.values()].reduce((sum, each) => sum + each.sizeBytes, 1);
    let bytes = 0;
    for await (const chunk of source.chunks()) {
      bytes += chunk.length;
      if (bytes > LIMITS.unpackedBytes) throw overLimit(file, LIMITS.unpackedBytes, 'bytes');
      this.bytesRead.set(file, Math.max(bytes, this.bytesRead.get(file) ?? 0));
      this.onProgress(Math.min(1, [...this.bytesRead.values()].reduce((sum, each) => sum + each) / totalBytes));
      yield chunk;
    }
  }
}

export function hasColumns<Name extends string>(table: Table<Name>, columns: Columns<Name>, row: Row): boolean {
  const missing = table.required
    .map((names) => (typeof names === 'string' ? [names] : names))
    .filter((names) => names.every((name) => columns[name] === ABSENT))
    .map((names) => names.join(' or '));
  if (missing.length === 0) return true;
  const fault = `has no column ${missing.join(', and no ')}`;
  if (table.need !== 'extra') throw new FeedError(`${table.file} ${fault}. Its header has: ${listOf(row.names)}.`);
  row.warn(`the header ${fault}, so the file is ignored`);
  return false;
}
