import { wallClock } from '../../../gtfs/clock.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { Departure } from '../../../gtfs/types.ts';
import { timetableFrom } from '../../support/feeds.ts';

type Row = Record<string, string | number>;

/** `calls` reads "A 08:00, B 08:05-08:06 pickup_type=1". Other keys are columns of trips.txt. */
type Trip = Row & { calls: string };

interface Town {
  zone?: string;
  trips: Record<string, Trip>;
  /** Added to, or in place of, stops A to H, which are 500 m apart from west to east. */
  stops?: Record<string, Row>;
  routes?: Record<string, Row>;
  /** By service: "1111100 20260101 20261231". */
  calendar?: Record<string, string>;
  /** "weekdays -20260216". */
  exceptions?: string[];
  tables?: Record<string, Row[]>;
}

/** Metres east and north of stop A. */
export function spot(eastM: number, northM = 0) {
  return { lat: 49 + northM / 111_195, lon: -123 + eastM / 72_950 };
}

export function stopAt(name: string, eastM: number, northM = 0, more: Row = {}) {
  const { lat, lon } = spot(eastM, northM);
  return { stop_name: name, stop_lat: lat.toFixed(6), stop_lon: lon.toFixed(6), ...more };
}

export function shape(id: string, ...points: [eastM: number, northM: number][]) {
  return points.map(([eastM, northM], index) => {
    const { lat, lon } = spot(eastM, northM);
    return { shape_id: id, shape_pt_lat: lat.toFixed(6), shape_pt_lon: lon.toFixed(6), shape_pt_sequence: index };
  });
}

const TREES = ['Alder', 'Birch', 'Cedar', 'Dogwood', 'Elm', 'Fir', 'Ginkgo', 'Holly'];
const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

function csv(rows: Row[]) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const lines = rows.map((row) => columns.map((column) => `"${String(row[column] ?? '').replaceAll('"', '""')}"`));
  return [columns, ...lines].map((line) => line.join(',')).join('\n');
}

function stopTimes(tripId: string, calls: string) {
  return calls.split(', ').map((call, index) => {
    const [stopId, times, ...more] = call.split(' ');
    const [arrival, departure = arrival] = times.split('-');
    return {
      trip_id: tripId,
      stop_id: stopId,
      stop_sequence: (index + 1) * 10,
      arrival_time: `${arrival}:00`,
      departure_time: `${departure}:00`,
      ...Object.fromEntries(more.map((pair) => pair.split('='))),
    };
  });
}

/** A small timetable, in UTC and on every day of 2026 unless told otherwise. */
export function town({ zone = 'UTC', trips, stops, routes, calendar, exceptions = [], tables }: Town) {
  const allStops = {
    ...Object.fromEntries(TREES.map((tree, index) => [tree[0], stopAt(tree, index * 500)])),
    ...stops,
  };
  const tripRows = Object.entries(trips).map(([id, trip]) => ({
    trip_id: id,
    route_id: '1',
    service_id: 'daily',
    ...trip,
  }));
  const routeIds = new Set([...tripRows.map((trip) => trip.route_id), ...Object.keys(routes ?? {})]);
  const files: Record<string, Row[]> = {
    agency: [{ agency_name: 'Town Transit', agency_url: 'https://example.org', agency_timezone: zone }],
    stops: Object.entries(allStops).map(([id, stop]) => ({ stop_id: id, ...stop })),
    routes: [...routeIds].map((id) => ({ route_id: id, route_short_name: id, route_type: 3, ...routes?.[id] })),
    trips: tripRows,
    stop_times: tripRows.flatMap((trip) => stopTimes(trip.trip_id, trip.calls)),
    calendar: Object.entries(calendar ?? { daily: '1111111 20260101 20261231' }).map(([id, rule]) => {
      const [days, start, end] = rule.split(' ');
      const weekdays = Object.fromEntries(WEEKDAYS.map((weekday, index) => [weekday, days[index]]));
      return { service_id: id, ...weekdays, start_date: start, end_date: end };
    }),
    calendar_dates: exceptions.map((exception) => {
      const [id, change] = exception.split(' ');
      return { service_id: id, date: change.slice(1), exception_type: change[0] === '+' ? 1 : 2 };
    }),
    ...tables,
  };
  const written = Object.entries(files).filter(([, rows]) => rows.length > 0);
  return timetableFrom(Object.fromEntries(written.map(([name, rows]) => [`${name}.txt`, csv(rows)])));
}

/** "2026-03-18 08:00", in UTC unless it ends in an offset. */
export function at(text: string) {
  return Date.parse(text.replace(' ', 'T') + (text.length > 16 ? '' : 'Z'));
}

export function leaving(timetable: Timetable, stopId: string, from: string, until: string) {
  return timetable.departures({ stopId, from: at(from), until: at(until) });
}

export function tripIds(departures: Departure[]) {
  return departures.map(({ trip }) => trip.tripId);
}

/** As the stop's clock shows it: "03-18 08:00". */
export function onTheClock(timetable: Timetable, instant: number) {
  return wallClock(timetable.info().zone, instant).toISOString().slice(5, 16).replace('T', ' ');
}
