import { MINUTE_MS } from '../../gtfs/clock.ts';
import type { GotOff } from '../../gtfs/journey/fixed-legs.ts';
import type { Course, OtherRun, StopId, TripRef } from '../../gtfs/types.ts';
import { planTrip } from '../ride/plan.ts';
import type { LegPlan } from '../ride/types.ts';
import type { Address } from '../state/address.ts';
import { addedCourse } from '../state/live/added-course.ts';
import { rideView } from '../state/ride.ts';
import { partAt } from '../state/saved/journey-of-legs.ts';
import { timetable } from '../state/timetable/client.ts';

const BESIDE = { withinMs: 20 * MINUTE_MS, limit: 40 };

export interface Boarding {
  trip: TripRef;
  course: Course;
  fromIndex: number;
  headsign: string;
  /** The course is from live data, as the timetable lacks it. */
  isAdded?: true;
}

async function boardingAdded(trip: TripRef, stopId: StopId, nearIndex: number): Promise<Boarding | null> {
  // The relay is known only once a city is open.
  await timetable.info();
  const course = await addedCourse(trip);
  const visits = course?.calls.flatMap(({ stop }, index) => (stop.id === stopId ? [index] : [])) ?? [];
  const fromIndex = visits.sort((a, b) => Math.abs(a - nearIndex) - Math.abs(b - nearIndex)).at(0);
  if (!course || fromIndex === undefined) return null;
  return { trip, course, fromIndex, headsign: partAt(course, fromIndex).headsign, isAdded: true };
}

export async function boardingAt({ parts: [tripId = '', date = ''], query }: Address): Promise<Boarding | null> {
  if (!/^\d{8}$/.test(date)) return null;
  const trip = { tripId, date, startS: query.has('start') ? Number(query.get('start')) : undefined };
  const fromIndex = Number(query.get('from'));
  const addedAt = query.get('added');
  if (addedAt !== null) return boardingAdded(trip, addedAt, fromIndex);
  const course = await timetable.course(trip);
  const from = course?.calls[fromIndex];
  if (!course || !from) return null;
  // The sign may change along a trip, and the rider has just read it at this stop.
  const leaving = await timetable.departures({ stopId: from.stop.id, from: from.departure, until: from.departure });
  const { headsign } = leaving.find((one) => one.trip.tripId === tripId) ?? partAt(course, fromIndex);
  return { trip, course, fromIndex, headsign };
}

/** The timetabled buses that a rider who waits for an added one may take instead. */
async function runsBeside({ course, fromIndex }: Boarding, toIndex: number): Promise<OtherRun[]> {
  const [from, to] = [course.calls[fromIndex], course.calls[toIndex]];
  const query = { fromStopId: from.stop.id, toStopId: to.stop.id, from: from.departure - BESIDE.withinMs };
  const connections = await timetable.connections({ ...query, limit: BESIDE.limit });
  return connections
    .map(({ departure, arrival }) => ({ departure: departure.scheduled, arrival }))
    .filter(({ departure }) => departure <= from.departure + BESIDE.withinMs);
}

/** It asks nothing of the relay, which may have gone since the rider chose the bus. */
export function planBoarding(boarding: Boarding, toIndex: number): Promise<LegPlan> {
  const { trip, course, fromIndex, isAdded } = boarding;
  const added = {
    course: () => course,
    otherRuns: async () => ({ runs: await runsBeside(boarding, toIndex), branches: [] }),
  };
  return planTrip(isAdded ? added : timetable, trip, fromIndex, toIndex);
}

/** Where and when the ride as it stands will end: by the reducer on its last leg, else by the timetable. */
export function endOfRide(): GotOff | null {
  const view = rideView.peek();
  const [lastLeg, stop] = [view?.plan.legs.at(-1), view?.destinations.at(-1)];
  if (!view || !lastLeg || !stop) return null;
  const current = view.legIndex === view.plan.legs.length - 1 ? view : null;
  const ridden = current?.run ?? (lastLeg.kind === 'trip' ? lastLeg : null);
  const run = ridden && { course: ridden.course, toIndex: ridden.toIndex };
  return { stop, run, at: current?.arrival ?? run?.course.calls[run.toIndex].arrival ?? Date.now() };
}

/** A leg to follow the ride as it stands, with the time that the change to it needs. */
export async function planNextBoarding(boarding: Boarding, toIndex: number): Promise<LegPlan> {
  const { trip, course, fromIndex } = boarding;
  const gotOff = endOfRide();
  const { route } = partAt(course, fromIndex);
  const next = { trip, route, stopId: course.calls[fromIndex].stop.id, callIndex: fromIndex };
  const [leg, changeS] = await Promise.all([
    planBoarding(boarding, toIndex),
    gotOff && timetable.changeAfterS(gotOff, next),
  ]);
  return leg.kind === 'trip' && changeS !== null ? { ...leg, changeS } : leg;
}
