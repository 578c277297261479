import { isInArea } from '../../area.ts';
import { FeedError } from '../../errors.ts';
import type { Feed, Table } from '../../read/feed.ts';
import type { Bounds } from '../../types.ts';
import { UNKNOWN } from '../ids.ts';
import { RowLog } from '../row-log.ts';

/**
 * What is kept of a trip: from its first call in the area to its last. Calls between them stay even if they are
 * outside it, or the alarm would miscount the stops to go.
 */
export interface TripPart {
  firstSequence: number;
  lastSequence: number;
  /** From the whole trip's first departure to this part's. */
  startsAfterS: number;
  isStartCut: boolean;
  /** The id of the whole trip's last stop, where the part ends before it. */
  cutTerminusId: string | null;
}

/** Takes 007, 7 and 7.0 for one id, as tables saved by a spreadsheet may. At worst a little too much is kept. */
export class IdSet {
  private readonly keys = new Set<string>();

  add(id: string): void {
    this.keys.add(keyOf(id));
  }

  has(id: string): boolean {
    return this.keys.has(keyOf(id));
  }
}

export function keyOf(id: string): string {
  return /^0*(\d+)(?:\.0)?$/.exec(id)?.[1] ?? id;
}

export interface Selection {
  /** By `trip_id` as stop_times.txt writes it. */
  parts: Map<string, TripPart>;
  /** By `keyOf` the id. */
  terminusNames: Map<string, string>;
  ids: Record<'stop' | 'trip' | 'route' | 'service' | 'shape', IdSet>;
}

function glance<const Name extends string>(file: Table<Name>['file'], columns: readonly Name[]): Table<Name> {
  return { file, columns, required: [], need: 'extra' };
}

const STOPS = glance('stops.txt', ['stop_id', 'stop_name', 'stop_lat', 'stop_lon', 'parent_station']);
const CALLS = glance('stop_times.txt', ['trip_id', 'stop_id', 'stop_sequence', 'arrival_time', 'departure_time']);
const TRIPS = glance('trips.txt', ['trip_id', 'route_id', 'service_id', 'shape_id']);
/** `time` is the seconds plus one, or 0 for none. */
const CALL = { sequence: 0, time: 1, stop: 2, width: 3 } as const;

/** Finds the ids of all that the area needs. Of the rest of the feed, only ids are held, and only while it is read. */
export async function selectArea(feed: Feed, area: Bounds): Promise<Selection> {
  const inside = await stopsIn(feed, area);
  const [stop, trip, route, service, shape] = Array.from({ length: 5 }, () => new IdSet());
  const { tripIds, stopIds, log } = await callsOfTripsAt(feed, inside);
  const isInside = stopIds.map((id) => inside.has(id));
  const isCalled = new Uint8Array(stopIds.length);
  const parts = new Map<string, TripPart>();
  tripIds.forEach((id, index) => {
    const [rows, count] = [log.rowsOf(index), log.countOf(index)];
    const read = (call: number, field: number): number => rows[call * CALL.width + field];
    let [first, last] = [0, count - 1];
    while (first < last && !isInside[read(first, CALL.stop)]) first++;
    while (last > first && !isInside[read(last, CALL.stop)]) last--;
    if (first >= last) return;
    // Blank times are worked out from the timed calls on either side.
    while (first > 0 && read(first, CALL.time) === 0) first--;
    while (last < count - 1 && read(last, CALL.time) === 0) last++;
    let firstTimed = 0;
    while (firstTimed < first && read(firstTimed, CALL.time) === 0) firstTimed++;
    for (let call = first; call <= last; call++) isCalled[read(call, CALL.stop)] = 1;
    trip.add(id);
    parts.set(id, {
      firstSequence: read(first, CALL.sequence),
      lastSequence: read(last, CALL.sequence),
      startsAfterS: read(first, CALL.time) - read(firstTimed, CALL.time),
      isStartCut: first > 0,
      cutTerminusId: last < count - 1 ? stopIds[read(count - 1, CALL.stop)] : null,
    });
  });
  if (parts.size === 0) {
    const corners = [area.south, area.west, area.north, area.east].map((degrees) => Number(degrees.toFixed(4)));
    throw new FeedError(`No trip calls at two stops in the area ${corners.join(',')} (south, west, north, east).`);
  }
  stopIds.forEach((id, index) => isCalled[index] && stop.add(id));

  const terminusNames = new Map<string, string>();
  for (const { cutTerminusId } of parts.values()) if (cutTerminusId) terminusNames.set(keyOf(cutTerminusId), '');
  await feed.preview(STOPS, (columns, row) => () => {
    const id = row.text(columns.stop_id);
    if (terminusNames.has(keyOf(id))) terminusNames.set(keyOf(id), row.name(columns.stop_name));
    if (!inside.has(id) && !stop.has(id)) return;
    stop.add(id);
    if (!row.isBlank(columns.parent_station)) stop.add(row.text(columns.parent_station));
  });
  await feed.preview(TRIPS, (columns, row) => () => {
    if (!trip.has(row.text(columns.trip_id))) return;
    route.add(row.text(columns.route_id));
    service.add(row.text(columns.service_id));
    shape.add(row.text(columns.shape_id));
  });
  return { parts, terminusNames, ids: { stop, trip, route, service, shape } };
}

/** With the platforms of the stations in it, which may have no place of their own. */
async function stopsIn(feed: Feed, area: Bounds): Promise<IdSet> {
  const inside = new IdSet();
  await feed.preview(STOPS, (columns, row) => () => {
    const place = { lat: row.decimal(columns.stop_lat), lon: row.decimal(columns.stop_lon) };
    if (!row.isBlank(columns.stop_id) && isInArea(place, area)) inside.add(row.text(columns.stop_id));
  });
  await feed.preview(STOPS, (columns, row) => () => {
    if (inside.has(row.text(columns.parent_station))) inside.add(row.text(columns.stop_id));
  });
  return inside;
}

/** Two readings, since a trip's rows may come in any order. */
async function callsOfTripsAt(
  feed: Feed,
  stops: IdSet,
): Promise<{ tripIds: string[]; stopIds: string[]; log: RowLog }> {
  const [trips, stopIds, log] = [new Map<string, number>(), [] as string[], new RowLog(CALL.width)];
  await feed.preview(CALLS, (columns, row) => {
    const isAtStop = row.repeating(columns.stop_id, (id) => stops.has(id));
    const noteTrip = row.repeating(columns.trip_id, (id) => trips.set(id, trips.size));
    return () => void (isAtStop() && noteTrip());
  });
  await feed.preview(CALLS, (columns, row) => {
    const readTrip = row.repeating(columns.trip_id, (id) => trips.get(id) ?? UNKNOWN);
    const readStop = row.repeating(columns.stop_id, (id) => stopIds.push(id) - 1);
    return () => {
      const trip = readTrip();
      if (trip === UNKNOWN) return;
      const sequence = row.whole(columns.stop_sequence);
      if (!(sequence >= 0)) return;
      const timeS = row.seconds(row.isBlank(columns.departure_time) ? columns.arrival_time : columns.departure_time);
      log.row[CALL.sequence] = sequence;
      log.row[CALL.time] = timeS >= 0 ? timeS + 1 : 0;
      log.row[CALL.stop] = readStop();
      log.append(trip);
    };
  });
  return { tripIds: [...trips.keys()], stopIds, log };
}
