import { gzipSync } from 'fflate';
import type { Database, SqlJsStatic, SqlValue } from 'sql.js';
import { encodeList } from './bytes.ts';
import { encodeCalls } from './calls.ts';
import type {
  CallRecord,
  Extras,
  FeedRecord,
  PatternRecord,
  RouteRecord,
  ServiceRecord,
  StopRecord,
} from './records.ts';
import {
  APPLICATION_ID,
  BOUNDS_UNITS_PER_DEGREE,
  SCHEMA,
  STOP_UNITS_PER_DEGREE,
  TIMETABLE_FORMAT_VERSION,
  TRIP_IDS_PER_CHUNK,
  WHEELCHAIR,
} from './schema.ts';
import { encodeTimings } from './timings.ts';
import { encodeIds } from './trip-ids.ts';
import { encodeTrips, type StoredTrip } from './trips.ts';

export interface StoredPattern extends PatternRecord {
  calls: CallRecord[];
  /** Each as `writeTiming` wrote it. */
  timings: Uint8Array[];
  trips: StoredTrip[];
}

/** Every list is in the order of its indexes. A route's patterns are next to each other. */
export interface TimetableContents {
  feed: FeedRecord;
  stops: StopRecord[];
  routes: RouteRecord[];
  services: ServiceRecord[];
  patterns: StoredPattern[];
  tripIds: string[];
  /** Each as `encodeShape` wrote it. */
  shapes: Uint8Array[];
  extras?: Extras;
}

/** The file as it is sent. fflate packs it, since the platforms' own gzips give different bytes. */
export function writeTimetable(sql: SqlJsStatic, contents: TimetableContents): Uint8Array {
  const database = new sql.Database();
  try {
    database.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${TIMETABLE_FORMAT_VERSION};`);
    database.exec(`PRAGMA journal_mode = OFF; BEGIN; ${SCHEMA}`);
    insert(database, 'feed', [contents.feed], (feed) => [JSON.stringify(feed)]);
    writeStops(database, contents);
    writeRoutesAndServices(database, contents);
    writePatterns(database, contents.patterns);
    writeTripIds(database, contents);
    insert(database, 'shapes', contents.shapes, (points) => [points]);
    const extras = Object.entries(contents.extras ?? {}).filter(([, value]) => value !== undefined);
    insert(database, 'extras', extras, ([name, value]) => [name, JSON.stringify(value)]);
    database.exec('COMMIT');
    // A small hash table stays in the cache, which halves the time and packs as well.
    return gzipSync(database.export(), { level: 6, mem: 4, mtime: 0 });
  } finally {
    database.close();
  }
}

function insert<Item>(database: Database, table: string, items: Item[], toRow: (item: Item) => SqlValue[]): void {
  if (items.length === 0) return;
  const statement = database.prepare(`INSERT INTO ${table} VALUES (?${', ?'.repeat(toRow(items[0]).length)})`);
  items.forEach((item, index) => statement.run([index, ...toRow(item)]));
  statement.free();
}

function writeStops(database: Database, { stops, patterns }: TimetableContents): void {
  const patternsAt = stops.map((): number[] => []);
  for (const { index, calls } of patterns) {
    for (const { stop } of calls) if (patternsAt[stop].at(-1) !== index) patternsAt[stop].push(index);
  }
  insert(database, 'stops', stops, (stop) => [
    stop.id,
    stop.code,
    stop.name,
    Math.round(stop.lat * STOP_UNITS_PER_DEGREE),
    Math.round(stop.lon * STOP_UNITS_PER_DEGREE),
    Number(stop.isStation),
    stop.station,
    stop.platform,
    WHEELCHAIR.indexOf(stop.wheelchair),
    stop.bearingDeg,
    stop.callCount,
    encodeList(patternsAt[stop.index]),
  ]);
}

function writeRoutesAndServices(database: Database, { routes, services }: TimetableContents): void {
  insert(database, 'routes', routes, ({ id, agency, shortName, longName, type, color, textColor, patterns }) => {
    return [id, agency, shortName, longName, type, color, textColor, patterns[0] ?? 0, patterns.length];
  });
  insert(database, 'services', services, ({ firstDay, lastDay, weekdays, runCount, addedDays, removedDays }) => {
    return [firstDay, lastDay, weekdays, runCount, encodeList(addedDays), encodeList(removedDays)];
  });
}

function writePatterns(database: Database, patterns: StoredPattern[]): void {
  insert(database, 'patterns', patterns, ({ route, direction, headsign, shape, bounds, ...runs }) => [
    ...[route, direction, headsign, shape, runs.runCount, runs.earliestS, runs.latestS],
    ...[bounds.south, bounds.west].map((edge) => Math.floor(edge * BOUNDS_UNITS_PER_DEGREE)),
    ...[bounds.north, bounds.east].map((edge) => Math.ceil(edge * BOUNDS_UNITS_PER_DEGREE)),
  ]);
  insert(database, 'calls', patterns, ({ calls, shape }) => {
    // Without a shape the reader works distances out from the stops.
    const { bytes, headsigns } = encodeCalls(shape === null ? calls.map((call) => ({ ...call, alongM: 0 })) : calls);
    return [bytes, headsigns.length ? JSON.stringify(headsigns) : null];
  });
  insert(database, 'timings', patterns, ({ timings, calls }) => [encodeTimings(timings, calls.length)]);
  insert(database, 'trips', patterns, ({ trips }) => [encodeTrips(trips)]);
}

function writeTripIds(database: Database, { tripIds, patterns }: TimetableContents): void {
  const patternOf = new Int32Array(tripIds.length);
  for (const { index, trips } of patterns) for (const trip of trips) patternOf[trip.index] = index;
  const length = Math.ceil(tripIds.length / TRIP_IDS_PER_CHUNK);
  const starts = Array.from({ length }, (_, chunk) => chunk * TRIP_IDS_PER_CHUNK);
  insert(database, 'trip_ids', starts, (start) => {
    const end = start + TRIP_IDS_PER_CHUNK;
    return [tripIds[start], encodeIds(tripIds.slice(start, end)), encodeList([...patternOf.subarray(start, end)])];
  });
}
