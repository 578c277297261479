import type { Database, SqlJsStatic } from 'sql.js';
import { distancesAlongM } from '../geometry.ts';
import { addTo } from '../lists.ts';
import { lazy, memo } from '../memo.ts';
import { upgrade } from '../migrations.ts';
import type { LatLon } from '../types.ts';
import { damagedTimetable, decodeList } from './bytes.ts';
import { decodeCalls } from './calls.ts';
import { unpackTimetable } from './file.ts';
import type { CallRecord, StopRecord, TimetableReader, TripRecord } from './records.ts';
import { TIMETABLE_MIGRATIONS, TRIP_IDS_PER_CHUNK } from './schema.ts';
import { runsOn } from './services.ts';
import { decodeLonLats, decodeShape } from './shapes.ts';
import { Tables } from './tables.ts';
import { decodeTimings } from './timings.ts';
import { decodeIds, lastAtMost } from './trip-ids.ts';
import { decodeTrips, runsOfTrips, throughSuccessor } from './trips.ts';

/** Opens a timetable, gzipped or not. */
export async function openReader(sql: SqlJsStatic, bytes: Uint8Array): Promise<TimetableReader> {
  const database = new sql.Database(await unpackTimetable(bytes));
  try {
    const [[version]] = database.exec('PRAGMA user_version')[0].values;
    const reader = createReader(upgrade(TIMETABLE_MIGRATIONS, version, database));
    reader.feed();
    return reader;
  } catch {
    database.close();
    throw damagedTimetable();
  }
}

function findById<Item extends { id: string }>(
  count: number,
  itemAt: (index: number) => Item,
  id: string,
): Item | null {
  const index = lastAtMost(count, (at) => itemAt(at).id, id);
  return index >= 0 && itemAt(index).id === id ? itemAt(index) : null;
}

function createReader(database: Database): TimetableReader {
  const tables = new Tables(database);
  let allStops: StopRecord[] | undefined;
  const oneStop = memo((index: number) => tables.stop(index));
  const stop = (index: number): StopRecord => allStops?.[index] ?? oneStop(index);
  const stopCount = lazy(() => tables.stopCount());
  const routes = lazy(() => tables.routes());
  const services = lazy(() => tables.services());
  const patterns = lazy(() => tables.patterns());
  const servicesOn = memo((day: number) => Uint8Array.from(services(), (service) => Number(runsOn(service, day))));
  const shape = memo((index: number) => decodeShape(tables.blob('shapes', 'points', index)));
  const firstTripIds = lazy(() => tables.all<[string]>('trip_ids', 'first_id').flat());
  const idChunk = memo((chunk: number) => decodeIds(tables.blob('trip_ids', 'ids', chunk)));
  const patternChunk = memo((chunk: number) => decodeList(tables.blob('trip_ids', 'patterns', chunk)));

  const platforms = lazy(() => {
    const byStation = new Map<number, number[]>();
    for (const [index, station] of tables.platforms()) {
      addTo(byStation, station, index);
    }
    return byStation;
  });

  const lineOfStops = (list: CallRecord[]): LatLon[] =>
    list.map((call) => stop(call.stop)).map(({ lat, lon }) => ({ lat, lon }));

  function readCalls(pattern: number): CallRecord[] {
    const [bytes, headsigns] = tables.row<[Uint8Array, string | null]>('calls', 'calls, headsigns', pattern);
    const list = decodeCalls(bytes, headsigns ? (JSON.parse(headsigns) as string[]) : []);
    if (patterns()[pattern].shape === null) {
      distancesAlongM(lineOfStops(list)).forEach((alongM, index) => (list[index].alongM = alongM));
    }
    return list;
  }
  const calls = memo(readCalls);

  function readTrips(pattern: number): TripRecord[] {
    const timings = decodeTimings(tables.blob('timings', 'timings', pattern));
    return decodeTrips(tables.blob('trips', 'trips', pattern), pattern, timings);
  }
  const trips = memo(readTrips);
  const tripsByIndex = memo((pattern: number) => new Map(trips(pattern).map((record) => [record.index, record])));

  function trip(index: number): TripRecord {
    const pattern = patternChunk(Math.floor(index / TRIP_IDS_PER_CHUNK))[index % TRIP_IDS_PER_CHUNK];
    const record = tripsByIndex(pattern).get(index);
    if (!record) throw damagedTimetable();
    return record;
  }

  return {
    feed: lazy(() => tables.feed()),
    stops: () => (allStops ??= tables.stops()),
    stopsAround: (lat, reachDeg) => allStops ?? tables.stopsBetween(lat - reachDeg, lat + reachDeg),
    stopCount,
    stop,
    findStop: (id) => findById(stopCount(), stop, id),
    platformsOf: (station) => platforms().get(station) ?? [],
    patternsAt: memo((index: number) => decodeList(tables.blob('stops', 'patterns', index))),
    routes,
    findRoute: (id) => findById(routes().length, (index) => routes()[index], id),
    services,
    servicesOn,
    patterns,
    calls,
    callsOnce: readCalls,
    line: memo((pattern: number) => {
      const index = patterns()[pattern].shape;
      return index === null ? lineOfStops(calls(pattern)) : shape(index);
    }),
    shapeLonLats: (index) => decodeLonLats(tables.blob('shapes', 'points', index)),
    trips,
    runs: memo((pattern: number) => runsOfTrips(trips(pattern))),
    runsOnce: (pattern) => runsOfTrips(readTrips(pattern)),
    extra: memo((name: string) => tables.extra(name)) as TimetableReader['extra'],
    trip,
    tripId: (index) => idChunk(Math.floor(index / TRIP_IDS_PER_CHUNK))[index % TRIP_IDS_PER_CHUNK],
    findTrip(id) {
      const firstIds = firstTripIds();
      const chunk = lastAtMost<string>(firstIds.length, (index) => firstIds[index], id);
      const offset = chunk < 0 ? -1 : idChunk(chunk).indexOf(id);
      return offset < 0 ? null : trip(chunk * TRIP_IDS_PER_CHUNK + offset);
    },
    nextTrip(from, day) {
      const next = throughSuccessor(from, (each) => servicesOn(day + each.daysLater)[trip(each.trip).service] === 1);
      return next && { trip: trip(next.trip), daysLater: next.daysLater };
    },
    close: () => database.close(),
  };
}
