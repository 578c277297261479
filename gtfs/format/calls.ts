import { ByteReader, ByteWriter } from './bytes.ts';
import type { CallRecord } from './records.ts';
import { ACCESS } from './schema.ts';

const ALONG_UNITS_PER_M = 10;

/** Column by column, which compresses better. Headsigns are numbered from 1 within the pattern. */
export function encodeCalls(calls: readonly CallRecord[]): { bytes: Uint8Array; headsigns: string[] } {
  const headsigns = [...new Set(calls.flatMap((call) => call.headsign ?? []))];
  const writer = new ByteWriter();
  writer.uint(calls.length);
  writer.deltas(calls.map((call) => call.stop));
  calls.forEach((call, index) => writer.uint(call.sequence - (index === 0 ? 0 : calls[index - 1].sequence)));
  for (const { headsign, pickup, dropOff } of calls) {
    const headsignNumber = headsign === null ? 0 : headsigns.indexOf(headsign) + 1;
    writer.uint((headsignNumber << 4) | (ACCESS.indexOf(dropOff) << 2) | ACCESS.indexOf(pickup));
  }
  writer.deltas(calls.map((call) => Math.floor(call.alongM * ALONG_UNITS_PER_M)));
  return { bytes: writer.copy(), headsigns };
}

export function decodeCalls(bytes: Uint8Array, headsigns: readonly string[]): CallRecord[] {
  const reader = new ByteReader(bytes);
  const stops = reader.deltas(reader.count());
  let sequence = 0;
  const sequences = stops.map(() => (sequence += reader.uint()));
  const flags = stops.map(() => reader.uint());
  const along = reader.deltas(stops.length);
  return stops.map((stop, index) => ({
    stop,
    sequence: sequences[index],
    pickup: ACCESS[flags[index] & 3],
    dropOff: ACCESS[(flags[index] >> 2) & 3],
    headsign: flags[index] >> 4 ? headsigns[(flags[index] >> 4) - 1] : null,
    alongM: along[index] / ALONG_UNITS_PER_M,
  }));
}
