import type { Timetable } from '../../gtfs/query/types.ts';
import type { Course, TripRef } from '../../gtfs/types.ts';
import type { Lead, LegPlan, RidePlan, TripPlan } from './types.ts';

export type Asked<Name extends keyof Timetable> = (
  ...query: Parameters<Timetable[Name]>
) => ReturnType<Timetable[Name]> | Promise<ReturnType<Timetable[Name]>>;

/** A timetable in this thread or behind a worker. */
export interface PlanSource {
  course: Asked<'course'>;
  otherRuns: Asked<'otherRuns'>;
}

/** The plan for riding one run between two of its calls. */
export async function planTrip(
  timetable: PlanSource,
  trip: TripRef,
  fromIndex: number,
  toIndex: number,
): Promise<TripPlan> {
  const course = await timetable.course(trip);
  if (!course) throw new RangeError(`The timetable has no trip "${trip.tripId}".`);
  const plan = checkLeg({ kind: 'trip', course, fromIndex, toIndex } as const);
  const { runs, branches } = await timetable.otherRuns(trip, fromIndex, toIndex);
  return { ...plan, otherRuns: runs, branches };
}

export function checkPlan({ legs, lead }: RidePlan): void {
  if (legs.length === 0) throw new RangeError('A ride needs at least one leg.');
  legs.forEach(checkLeg);
  checkLead(lead);
}

export function checkLead(lead: Lead): Lead {
  const amount = lead.kind === 'time' ? lead.seconds : lead.kind === 'stops' ? lead.count : lead.metres;
  const isUsable =
    lead.kind === 'stops' ? Number.isInteger(amount) && amount > 0 : Number.isFinite(amount) && amount >= 0;
  if (!isUsable) throw new RangeError('The lead must be a number of seconds, whole stops or metres.');
  return lead;
}

export function checkLeg<Leg extends LegPlan>(leg: Leg): Leg {
  if (leg.kind === 'trip') checkRun(leg.course, leg.fromIndex, leg.toIndex);
  else if (!Number.isFinite(leg.destination.lat + leg.destination.lon)) {
    throw new RangeError('The destination has no position.');
  }
  if (leg.kind === 'onboard') for (const { course, toIndex } of leg.candidates) checkCall(course, toIndex);
  return leg;
}

function checkRun(course: Course, fromIndex: number, toIndex: number): void {
  checkCall(course, fromIndex);
  checkCall(course, toIndex);
  if (toIndex <= fromIndex) throw new RangeError('The destination must come after the boarding stop.');
}

function checkCall({ calls }: Course, index: number): void {
  if (calls.length < 2) throw new RangeError('The trip has fewer than two calls.');
  if (!Number.isInteger(index) || !calls[index]) throw new RangeError(`The trip has no call number ${index}.`);
}
