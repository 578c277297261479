import { readFile, stat } from 'node:fs/promises';
import { applyLive, soonestFirst } from '../../../gtfs/live/apply.ts';
import { liveDepartures } from '../../../gtfs/live/departures.ts';
import type { RunPrediction } from '../../../gtfs/live/run-prediction.ts';
import type { Snapshot } from '../../../gtfs/live/snapshot.ts';
import type { LiveDeparture } from '../../../gtfs/live/types.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { Instant, Stop } from '../../../gtfs/types.ts';
import { orRefuse, Refusal } from '../output/index.ts';

const MAX_SNAPSHOT_BYTES = 128e6;

export interface Window {
  from: Instant;
  until: Instant;
  asPublished: boolean;
}

export function stopsNamed(timetable: Timetable, name: string, isId: boolean): Stop[] {
  const withCode = isId ? [] : timetable.stopsWithCode(name);
  if (withCode.length > 0) return withCode;
  const stop = timetable.stop(name);
  if (stop) return [stop];
  throw new Refusal(
    `No stop has the ${isId ? 'id' : 'code or id'} "${name}". The search command finds a stop by its name.`,
  );
}

export function readSnapshot(file: string, at: Instant): Promise<Snapshot> {
  return orRefuse(`read ${file}`, async () => {
    if ((await stat(file)).size > MAX_SNAPSHOT_BYTES)
      throw new Error(`it is larger than ${MAX_SNAPSHOT_BYTES / 1e6} MB`);
    // The protobuf library is slow to load, and most runs of the program do not need it.
    const { decodeSnapshot } = await import('../../../gtfs/live/decode.ts');
    return decodeSnapshot(await readFile(file), at);
  });
}

/** One list for all the stops, with each call once, though it be asked for by its station and by its platform. */
export function listDepartures(
  timetable: Timetable,
  forecast: RunPrediction | null,
  stops: readonly Stop[],
  window: Window,
): LiveDeparture[] {
  const calls = new Map<string, LiveDeparture>();
  for (const { id } of stops) {
    const query = { stopId: id, ...window };
    for (const call of forecast ? liveDepartures(forecast, query) : applyLive(timetable.departures(query), null)) {
      calls.set(`${call.trip.date} ${call.trip.startS} ${call.callIndex} ${call.trip.tripId}`, call);
    }
  }
  return soonestFirst([...calls.values()]);
}
