import type { Frequency, RouteRecord } from '../format/records.ts';
import { WHEELCHAIR } from '../format/schema.ts';
import { runCountOf } from '../format/trips.ts';
import type { Feed } from '../read/feed.ts';
import { LIMITS, overLimit } from '../read/limits.ts';
import type { Wheelchair } from '../types.ts';
import type { Service } from './calendar.ts';
import { indexIds, sortById, UNKNOWN, withoutPointZero, type Identified } from './ids.ts';

export interface TripRow extends Identified {
  route: number;
  service: number;
  headsign: string;
  shortName: string;
  direction: 0 | 1 | null;
  blockId: string;
  shapeId: string;
  wheelchair: Wheelchair;
}

export const DAY_S = 86_400;
/** No journey takes ten days. */
export const LATEST_S = 10 * DAY_S;
export const NOT_A_TIME = 'is not a time such as 08:05:00, within ten days';
export const NOT_A_TRIP = 'is not a usable trip in trips.txt';

const TRIPS = {
  file: 'trips.txt',
  columns: [
    ...['trip_id', 'route_id', 'service_id', 'trip_headsign', 'trip_short_name'],
    ...['direction_id', 'block_id', 'shape_id', 'wheelchair_accessible'],
  ],
  required: ['trip_id', 'route_id', 'service_id'],
  need: 'required',
} as const;

const FREQUENCIES = {
  file: 'frequencies.txt',
  columns: ['trip_id', 'start_time', 'end_time', 'headway_secs', 'exact_times'],
  required: ['trip_id', 'start_time', 'end_time', 'headway_secs'],
  need: 'optional',
} as const;

/** In the order of their ids. */
export async function readTrips(feed: Feed, routes: RouteRecord[], services: Service[]): Promise<TripRow[]> {
  const unsorted: TripRow[] = [];
  await feed.read(TRIPS, (columns, row) => {
    const readRoute = row.repeating(columns.route_id, indexIds(routes));
    const readService = row.repeating(columns.service_id, indexIds(services));
    const readHeadsign = row.repeating(columns.trip_headsign, (text) => text && row.name(columns.trip_headsign));
    const readShortName = row.repeating(columns.trip_short_name, withoutPointZero);
    const readBlock = row.repeating(columns.block_id, withoutPointZero);
    const readShape = row.repeating(columns.shape_id, (text) => text);
    return () => {
      const id = row.text(columns.trip_id);
      const route = readRoute();
      const service = readService();
      if (!id) return row.reject(columns.trip_id, 'is blank');
      if (route === UNKNOWN) return row.reject(columns.route_id, 'is not a usable route in routes.txt');
      if (service === UNKNOWN) return row.reject(columns.service_id, 'is not in calendar.txt or calendar_dates.txt');
      const direction = row.choice(columns.direction_id, 1);
      unsorted.push({
        id,
        line: row.line,
        route,
        service,
        headsign: readHeadsign(),
        shortName: readShortName(),
        direction: direction === 0 || direction === 1 ? direction : null,
        blockId: readBlock(),
        shapeId: readShape(),
        wheelchair: WHEELCHAIR[Math.max(0, row.choice(columns.wheelchair_accessible, 2))],
      });
    };
  });
  if (unsorted.length === 0) throw feed.nothingUsable('trips.txt');
  return sortById(unsorted, 'trips.txt', feed.warnings);
}

/** By trip, in order. The list is empty for a trip whose rows were all left out: its own times are only a model. */
export async function readFrequencies(feed: Feed, findTrip: (id: string) => number): Promise<Map<number, Frequency[]>> {
  const byTrip = new Map<number, Map<string, Frequency>>();
  let runCount = 0;
  await feed.read(FREQUENCIES, (columns, row) => () => {
    const trip = findTrip(row.text(columns.trip_id));
    if (trip === UNKNOWN) return row.reject(columns.trip_id, NOT_A_TRIP);
    const periods = byTrip.get(trip) ?? new Map<string, Frequency>();
    byTrip.set(trip, periods);
    const [startS, writtenEndS] = [row.seconds(columns.start_time), row.seconds(columns.end_time)];
    const headwayS = row.whole(columns.headway_secs);
    if (!(startS >= 0 && startS <= LATEST_S)) return row.reject(columns.start_time, NOT_A_TIME);
    if (!(writtenEndS >= 0 && writtenEndS <= LATEST_S)) return row.reject(columns.end_time, NOT_A_TIME);
    if (!(headwayS > 0)) return row.reject(columns.headway_secs, 'is not a whole number above 0');
    // From 22:00 to 01:00 runs past midnight.
    const endS = writtenEndS < startS && writtenEndS < DAY_S / 4 ? writtenEndS + DAY_S : writtenEndS;
    if (endS <= startS) return row.reject(columns.end_time, 'is not after start_time');

    const period = { startS, endS, headwayS, isExact: row.choice(columns.exact_times, 1) === 1 };
    const key = JSON.stringify(period);
    if (periods.has(key)) return row.warn('the row is a repeat, so it is left out', row.text(columns.trip_id));
    periods.set(key, period);
    runCount += runCountOf(period);
    if (runCount > LIMITS.tripsFromFrequencies) {
      throw overLimit(`frequencies.txt, by line ${row.line},`, LIMITS.tripsFromFrequencies, 'trips');
    }
  });
  const inOrder = (a: Frequency, b: Frequency): number =>
    a.startS - b.startS || a.endS - b.endS || a.headwayS - b.headwayS || Number(a.isExact) - Number(b.isExact);
  return new Map([...byTrip].map(([trip, periods]) => [trip, [...periods.values()].sort(inOrder)]));
}
