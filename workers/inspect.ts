import type { SqlJsStatic } from 'sql.js';
import { isGzip } from '../gtfs/format/file.ts';
import { openTimetable } from '../gtfs/query/open.ts';
import type { InspectedFile } from '../src/shared/library.ts';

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
  if (isGzip(bytes)) return bytes;
  const packing = new Blob([bytes]).stream().pipeThrough(new CompressionStream('gzip'));
  return new Uint8Array(await new Response(packing).arrayBuffer());
}
