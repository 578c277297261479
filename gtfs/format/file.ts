import { FeedError } from '../errors.ts';
import { damagedTimetable } from './bytes.ts';
import { APPLICATION_ID, TIMETABLE_FORMAT_VERSION } from './schema.ts';

export { TIMETABLE_FORMAT_VERSION };

const SQLITE_MAGIC = 'SQLite format 3\0';
const HEADER = { bytes: 100, pageSize: 16, pageCount: 28, userVersion: 60, applicationId: 68 };
const MAX_TIMETABLE_BYTES = 1e9;

/** A timetable from a later release. It is sound, so it should be kept. */
export class NewerTimetableError extends FeedError {
  override name = 'NewerTimetableError';
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function isSqlite(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, SQLITE_MAGIC.length)) === SQLITE_MAGIC;
}

/** Tells a compiled timetable from a GTFS zip by its first bytes. */
export function looksLikeTimetable(bytes: Uint8Array): boolean {
  return isGzip(bytes) || isSqlite(bytes);
}

/** The SQLite file, checked. */
export async function unpackTimetable(bytes: Uint8Array): Promise<Uint8Array> {
  const file = await withoutGzip(bytes);
  if (!isSqlite(file)) throw new FeedError('This is not a compiled timetable.');
  if (file.length < HEADER.bytes) throw damagedTimetable();
  const header = new DataView(file.buffer, file.byteOffset, HEADER.bytes);
  if (header.getUint32(HEADER.applicationId) !== APPLICATION_ID) {
    throw new FeedError('This is a database, but not a compiled timetable.');
  }
  const version = header.getUint32(HEADER.userVersion);
  if (version > TIMETABLE_FORMAT_VERSION) {
    throw new NewerTimetableError(
      `This timetable has format ${version}, and this release reads up to format ${TIMETABLE_FORMAT_VERSION}. Update the app.`,
    );
  }
  const pageBytes = header.getUint16(HEADER.pageSize);
  if (file.length !== (pageBytes === 1 ? 65_536 : pageBytes) * header.getUint32(HEADER.pageCount)) {
    throw damagedTimetable();
  }
  return file;
}

/** A host may or may not have undone the gzip already. */
export async function withoutGzip(bytes: Uint8Array): Promise<Uint8Array> {
  if (!isGzip(bytes)) return bytes;
  if (bytes.length < 18) throw damagedTimetable();
  // A gzip file ends with its unpacked size. Writing past that size throws.
  const size = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
  if (size > MAX_TIMETABLE_BYTES) throw damagedTimetable();
  const file = new Uint8Array(size);
  const stream = new DecompressionStream('gzip');
  const [writer, reader] = [stream.writable.getWriter(), stream.readable.getReader()];
  // Whatever fails here also fails the read below.
  writer
    .write(bytes as Uint8Array<ArrayBuffer>)
    .then(() => writer.close())
    .catch(() => undefined);
  try {
    for (let at = 0, part = await reader.read(); !part.done; part = await reader.read()) {
      file.set(part.value, at);
      at += part.value.length;
    }
  } catch {
    await reader.cancel().catch(() => undefined);
    throw damagedTimetable();
  }
  return file;
}
