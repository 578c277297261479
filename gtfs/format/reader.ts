import type { Database, SqlJsStatic } from 'sql.js';
import { distancesAlongM } from '../geometry.ts';
import type { LatLon } from '../types.ts';
import { damagedTimetable, decodeList } from './bytes.ts';
import { decodeCalls } from './calls.ts';
import { unpackTimetable } from './file.ts';
import type { CallRecord, TimetableReader, TripRecord } from './records.ts';
import { TRIP_IDS_PER_CHUNK } from './schema.ts';
import { runsOn } from './services.ts';
import { decodeLonLats, decodeShape } from './shapes.ts';
import { Tables } from './tables.ts';
import { decodeTimings } from './timings.ts';
import { decodeIds, lastAtMost } from './trip-ids.ts';
import { decodeTrips, runsOfTrips } from './trips.ts';

/** Opens a timetable, gzipped or not. */
export async function openReader(sql: SqlJsStatic, bytes: Uint8Array): Promise<TimetableReader> {
  const database = new sql.Database(await unpackTimetable(bytes));
  const reader = createReader(database);
  try {
    reader.feed();
  } catch {
    database.close();
    throw damagedTimetable();
  }
  return reader;
}

function once<Value>(load: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= load());
}

function onceEach<Value>(load: (key: number) => Value): (key: number) => Value {
  const values = new Map<number, Value>();
  return (key) => {
    let value = values.get(key);
    if (value === undefined) values.set(key, (value = load(key)));
    return value;
  };
}

function findById<Item extends { id: string }>(items: readonly Item[], id: string): Item | null {
  const item = items[lastAtMost(items.length, (index) => items[index].id, id)];
  return item?.id === id ? item : null;
}

function createReader(database: Database): TimetableReader {
  const tables = new Tables(database);
  const stops = once(() => tables.stops());
  const routes = once(() => tables.routes());
  const services = once(() => tables.services());
  const patterns = once(() => tables.patterns());
  const servicesOn = onceEach((day) => Uint8Array.from(services(), (service) => Number(runsOn(service, day))));
  const shape = onceEach((index) => decodeShape(tables.blob('shapes', 'points', index)));
  const firstTripIds = once(() => tables.all<[string]>('trip_ids', 'first_id').flat());
  const idChunk = onceEach((chunk) => decodeIds(tables.blob('trip_ids', 'ids', chunk)));
  const patternChunk = onceEach((chunk) => decodeList(tables.blob('trip_ids', 'patterns', chunk)));

  const platforms = once(() => {
    const byStation = new Map<number, number[]>();
    for (const { index, station } of stops()) {
      if (station !== null && !byStation.get(station)?.push(index)) byStation.set(station, [index]);
    }
    return byStation;
  });

  const lineOfStops = (list: CallRecord[]): LatLon[] =>
    list.map((call) => stops()[call.stop]).map(({ lat, lon }) => ({ lat, lon }));

  const calls = onceEach((pattern) => {
    const [bytes, headsigns] = tables.row<[Uint8Array, string | null]>('calls', 'calls, headsigns', pattern);
    const list = decodeCalls(bytes, headsigns ? (JSON.parse(headsigns) as string[]) : []);
    if (patterns()[pattern].shape === null) {
      distancesAlongM(lineOfStops(list)).forEach((alongM, index) => (list[index].alongM = alongM));
    }
    return list;
  });

  const trips = onceEach((pattern) => {
    const timings = decodeTimings(tables.blob('timings', 'timings', pattern));
    return decodeTrips(tables.blob('trips', 'trips', pattern), pattern, timings);
  });
  const tripsByIndex = onceEach((pattern) => new Map(trips(pattern).map((record) => [record.index, record])));

  function trip(index: number): TripRecord {
    const pattern = patternChunk(Math.floor(index / TRIP_IDS_PER_CHUNK))[index % TRIP_IDS_PER_CHUNK];
    const record = tripsByIndex(pattern).get(index);
    if (!record) throw damagedTimetable();
    return record;
  }

  return {
    feed: once(() => tables.feed()),
    stops,
    findStop: (id) => findById(stops(), id),
    platformsOf: (station) => platforms().get(station) ?? [],
    patternsAt: onceEach((stop) => decodeList(tables.blob('stops', 'patterns', stop))),
    routes,
    findRoute: (id) => findById(routes(), id),
    services,
    servicesOn,
    patterns,
    calls,
    line: onceEach((pattern) => {
      const index = patterns()[pattern].shape;
      return index === null ? lineOfStops(calls(pattern)) : shape(index);
    }),
    shapeLonLats: (index) => decodeLonLats(tables.blob('shapes', 'points', index)),
    trips,
    runs: onceEach((pattern) => runsOfTrips(trips(pattern))),
    trip,
    tripId: (index) => idChunk(Math.floor(index / TRIP_IDS_PER_CHUNK))[index % TRIP_IDS_PER_CHUNK],
    findTrip(id) {
      const firstIds = firstTripIds();
      const chunk = lastAtMost<string>(firstIds.length, (index) => firstIds[index], id);
      const offset = chunk < 0 ? -1 : idChunk(chunk).indexOf(id);
      return offset < 0 ? null : trip(chunk * TRIP_IDS_PER_CHUNK + offset);
    },
    nextTrip({ successors }, day) {
      const next = successors.find((each) => servicesOn(day + each.daysLater)[trip(each.trip).service]);
      return next?.isThrough ? { trip: trip(next.trip), daysLater: next.daysLater } : null;
    },
    close: () => database.close(),
  };
}
