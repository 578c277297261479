import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dateOfDay, DAY_MS } from '../../gtfs/clock.ts';
import type { Instant } from '../../gtfs/types.ts';

const FIRST_STOP = { lat: 49.26, lon: -123.1 };
export const DESTINATION = 'Last Stop';

const STOP_NAMES = ['First Stop', 'Second Stop', 'Third Stop', DESTINATION];
const HOP_DEGREES = 0.006;

/** Writes a feed with one trip, timed by the real clock, and returns that trip's address in the app. */
export function writeShortTrip(folder: string, departure: Instant, arrival: Instant): string {
  const day = Math.floor(departure / DAY_MS);
  const timeAt = (index: number): string => {
    const seconds = Math.round(
      (departure + ((arrival - departure) * index) / (STOP_NAMES.length - 1) - day * DAY_MS) / 1000,
    );
    return [seconds / 3600, (seconds / 60) % 60, seconds % 60]
      .map((part) => String(Math.floor(part)).padStart(2, '0'))
      .join(':');
  };
  const tables = {
    agency: ['agency_name,agency_url,agency_timezone', 'Check,https://example.org,UTC'],
    routes: ['route_id,route_short_name,route_type', 'r,1,3'],
    trips: ['route_id,service_id,trip_id', 'r,s,t'],
    calendar_dates: ['service_id,date,exception_type', ...[0, 1].map((ahead) => `s,${dateOfDay(day + ahead)},1`)],
    stops: [
      'stop_id,stop_name,stop_lat,stop_lon',
      ...STOP_NAMES.map((name, index) => `${index},${name},${FIRST_STOP.lat + index * HOP_DEGREES},${FIRST_STOP.lon}`),
    ],
    stop_times: [
      'trip_id,stop_id,stop_sequence,arrival_time,departure_time',
      ...STOP_NAMES.map((_, index) => `t,${index},${index},${timeAt(index)},${timeAt(index)}`),
    ],
  };
  mkdirSync(folder);
  for (const [name, rows] of Object.entries(tables)) writeFileSync(join(folder, `${name}.txt`), rows.join('\n'));
  return `#/trip/t/${dateOfDay(day)}?from=0`;
}
