import { MINUTE_MS } from '../../gtfs/clock.ts';
import type { NearbyStop } from '../../gtfs/query/types.ts';
import type { Course, Departure, Instant, Stop, TripRef } from '../../gtfs/types.ts';
import type { Address } from '../state/address.ts';
import { rideView } from '../state/ride.ts';
import { partAt } from '../state/saved/journey-of-legs.ts';
import { timetable } from '../state/timetable/client.ts';
import { walkMs } from './plan-saved.ts';

const AROUND = { radiusM: 400, limit: 20 };
const LONGEST_WAIT_MS = 90 * MINUTE_MS;

export interface Boarding {
  trip: TripRef;
  course: Course;
  fromIndex: number;
  headsign: string;
}

export async function boardingAt({ parts: [tripId = '', date = ''], query }: Address): Promise<Boarding | null> {
  if (!/^\d{8}$/.test(date)) return null;
  const trip = { tripId, date, startS: query.has('start') ? Number(query.get('start')) : undefined };
  const fromIndex = Number(query.get('from'));
  const course = await timetable.course(trip);
  const from = course?.calls[fromIndex];
  if (!course || !from) return null;
  // The sign may change along a trip, and the rider has just read it at this stop.
  const leaving = await timetable.departures({ stopId: from.stop.id, from: from.departure, until: from.departure });
  const { headsign } = leaving.find((one) => one.trip.tripId === tripId) ?? partAt(course, fromIndex);
  return { trip, course, fromIndex, headsign };
}

/** When the ride as it stands will end: by the reducer on its last leg, else by the timetable. */
export function endOfRide(): Instant {
  const view = rideView.peek();
  const lastLeg = view?.plan.legs.at(-1);
  if (view?.arrival && view.legIndex === view.plan.legs.length - 1) return view.arrival;
  return lastLeg?.kind === 'trip' ? lastLeg.course.calls[lastLeg.toIndex].arrival : Date.now();
}

/** For each route and sign, the first bus that the rider can reach, from the nearest stop that it serves. */
export async function onwardBuses(
  from: Stop,
  arrival: Instant,
): Promise<{ stop: NearbyStop; departures: Departure[] }[]> {
  const offered = new Set<string>();
  const isNew = ({ route, headsign }: Departure): boolean => offered.size < offered.add(`${route.id} ${headsign}`).size;
  const groups = [];
  for (const stop of await timetable.nearby(from, AROUND)) {
    const readyAt = arrival + walkMs(from, stop);
    const departures = await timetable.departures({ stopId: stop.id, from: readyAt, until: readyAt + LONGEST_WAIT_MS });
    groups.push({ stop, departures: departures.filter(isNew) });
  }
  return groups.filter(({ departures }) => departures.length > 0);
}
