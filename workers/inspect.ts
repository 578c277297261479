import type { SqlJsStatic } from 'sql.js';
import { openTimetable } from '../gtfs/query/open.ts';
import type { TimetableInfo } from '../gtfs/types.ts';

/** A timetable file that is known to open, with what the list of cities needs from it. */
export interface InspectedFile {
  /** Gzipped, so that gzip's own checksum shows any damage in storage. */
  bytes: Uint8Array<ArrayBuffer>;
  info: TimetableInfo;
  routeNames: string[];
}

export async function inspectFile(sql: SqlJsStatic, bytes: Uint8Array, database = bytes): Promise<InspectedFile> {
  const timetable = await openTimetable(sql, database);
  try {
    const routeNames = timetable.routes().map((route) => route.name);
    return { bytes: await gzipped(bytes.slice()), info: timetable.info(), routeNames };
  } finally {
    timetable.close();
  }
}

/** A host may have unpacked the file on the way. */
async function gzipped(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return bytes;
  const packing = new Blob([bytes]).stream().pipeThrough(new CompressionStream('gzip'));
  return new Uint8Array(await new Response(packing).arrayBuffer());
}
