import { liveCourse } from '../../../gtfs/live/course.ts';
import { decodeSnapshot } from '../../../gtfs/live/decode.ts';
import { RunPrediction } from '../../../gtfs/live/run-prediction.ts';
import { runAnswer } from '../../../gtfs/live/trip-answer.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { TripRef } from '../../../gtfs/types.ts';
import { feedWith, table, timetableFrom } from '../../support/feeds.ts';
import { feedMessage, seconds } from '../../support/mock-upstream.ts';

export const DATE = '20260318';

/** A time on the service day, which may be past 24:00. */
export function at(time: string) {
  const [hours, minutes, secondsPast = 0] = time.split(':').map(Number);
  return Date.parse('2026-03-18T00:00:00-07:00') + ((hours * 60 + minutes) * 60 + secondsPast) * 1000;
}

export const time = (text: string) => ({ time: seconds(at(text)) });

/** Each call is "stop time", or "stop arrival departure". */
export const TRIPS = {
  day: ['A 08:00', 'B 08:05', 'C 08:10 08:12', 'P1 08:20', 'E 08:30'],
  loop: ['A 09:00', 'B 09:05', 'C 09:08', 'B 09:11', 'A 09:16'],
  owl: ['A 24:30', 'B 24:40', 'C 24:50'],
  late: ['A 22:00', 'B 22:10', 'C 22:20'],
  shuttle: ['C 06:00', 'B 06:04', 'A 06:08'],
  first: ['A 12:00', 'B 12:05', 'C 12:10'],
  second: ['C 12:13', 'P2 12:20', 'E 12:30'],
};

/** `shuttle` runs every ten minutes from 10:00 to 11:00, and the bus of `first` carries on as `second`. */
export function townFiles(trips: Record<string, string[]> = TRIPS) {
  return feedWith({
    'stops.txt': table(
      'stop_id,stop_code,stop_name,stop_lat,stop_lon,location_type,parent_station,platform_code',
      'A,101,Alder St,49.26,-123.16,,,',
      'B,102,Birch St,49.26,-123.14,,,',
      'C,A,Cedar St,49.26,-123.12,,,',
      'S,,Dogwood Station,49.26,-123.10,1,,',
      'P1,,Dogwood Station,49.26,-123.10,,S,1',
      'P2,,Dogwood Station,49.2601,-123.10,,S,2',
      'P3,,Dogwood Station,49.2602,-123.10,,S,3',
      'E,105,Elm St,49.26,-123.08,,,',
    ),
    'routes.txt': table('route_id,route_short_name,route_type', 'r,7,3', 'q,8,3', 'train,T,2'),
    'trips.txt': table(
      'route_id,service_id,trip_id,trip_headsign,direction_id,block_id',
      ...Object.keys(trips).map((id) => {
        const route = { second: 'q', shuttle: 'train' }[id] ?? 'r';
        return `${route},s,${id},Elm,${id === 'shuttle' ? 1 : 0},${id === 'first' || id === 'second' ? 'b' : ''}`;
      }),
    ),
    'stop_times.txt': table(
      'trip_id,stop_id,arrival_time,departure_time,stop_sequence',
      ...Object.entries(trips).flatMap(([id, calls]) =>
        calls.map((call, index) => {
          const [stop, arrival, departure = arrival] = call.split(' ');
          return `${id},${stop},${arrival}:00,${departure}:00,${index + 1}`;
        }),
      ),
    ),
    'frequencies.txt': table('trip_id,start_time,end_time,headway_secs', 'shuttle,10:00:00,11:00:00,600'),
  });
}

export const town = await timetableFrom(townFiles());

export const run = (tripId: string, more: Partial<TripRef> = {}): TripRef => ({ tripId, date: DATE, ...more });

export function update(tripId: string, stopTimeUpdate: object[], trip: object = {}, more: object = {}) {
  return { tripUpdate: { trip: { tripId, startDate: DATE, ...trip }, stopTimeUpdate, ...more } };
}

export function forecastOf(entities: object[], madeAt = at('08:00'), timetable: Timetable = town) {
  return new RunPrediction(decodeSnapshot(feedMessage(madeAt, entities), 0), timetable);
}

export function overTheWire<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value));
}

/** The whole way from the agency's bytes to the phone's course. */
export function heardOn(trip: TripRef, entities: object[], { madeAt = at('08:00'), relay = town, phone = town } = {}) {
  const forecast = forecastOf(entities, madeAt, relay);
  const course = phone.course(trip)!;
  const runs = course.parts.map((part) => runAnswer(forecast, part.trip));
  const live = liveCourse(course, overTheWire({ version: 1, madeAt, runs }), madeAt);
  const delays = (event: 'arrival' | 'departure') =>
    course.calls.map((call, index) => {
      const heard = live?.calls[index];
      return heard?.isSkipped ? 'skipped' : heard?.[event] == null ? null : (heard[event] - call[event]) / 1000;
    });
  return { course, live, arrivalDelays: delays('arrival'), departureDelays: delays('departure') };
}
