import type { Timetable } from '../../../gtfs/query/types.ts';
import type { Course, Instant, Stop, TripRef } from '../../../gtfs/types.ts';
import { planTrip } from '../../../src/ride/plan.ts';
import type { Lead, LegPlan, RidePlan } from '../../../src/ride/types.ts';
import { Refusal } from '../output/index.ts';
import type { LegLine, RideLine } from './schema.ts';

/** Builds a line's plan with the questions that the app asks. */
export async function planOf(timetable: Timetable, line: RideLine): Promise<RidePlan> {
  const legs: LegPlan[] = [];
  let readyAt = line.start;
  for (const legLine of line.legs ?? [line]) {
    const leg = await legOf(timetable, legLine, readyAt);
    if (leg.kind === 'trip') readyAt = leg.course.calls[leg.toIndex].arrival;
    legs.push(leg);
  }
  for (const [, kind, stopId] of line.taps ?? []) {
    // The ride passes over a stop that it does not know, which would hide a slip in the file.
    if (kind === 'on-board' && stopId != null) stopOf(timetable, stopId);
  }
  return { legs, lead: leadOf(line.lead) };
}

function leadOf(lead: RideLine['lead']): Lead {
  if (typeof lead === 'number') return { kind: 'time', seconds: lead };
  return 'stops' in lead ? { kind: 'stops', count: lead.stops } : { kind: 'distance', metres: lead.metres };
}

async function legOf(timetable: Timetable, line: LegLine, now: Instant): Promise<LegPlan> {
  if (line.trip !== undefined) return tripLeg(timetable, line, line.trip, now);
  if (line.stop === undefined) throw new Refusal('A ride needs a "trip", a "stop" or "legs".');
  const destination = stopOf(timetable, line.stop);
  if (line.route === undefined) return { kind: 'stop', destination };

  if (!timetable.route(line.route)) throw new Refusal(`The timetable has no route "${line.route}".`);
  const candidates = timetable.coursesTowards({ routeId: line.route, stopId: destination.id, now });
  if (candidates.length === 0) throw new Refusal(`Route "${line.route}" does not go to stop "${destination.id}".`);
  return { kind: 'onboard', destination, candidates };
}

function stopOf(timetable: Timetable, stop: NonNullable<LegLine['stop']>): Stop {
  if (typeof stop !== 'string') return stopAt(...stop);
  const found = timetable.stop(stop);
  if (!found) throw new Refusal(`The timetable has no stop "${stop}".`);
  return found;
}

export function stopAt(lat: number, lon: number): Stop {
  const name = `${lat}, ${lon}`;
  const unknown = { code: null, direction: null, bearingDeg: null, stationId: null, platform: null };
  return { id: name, name, feedName: name, lat, lon, isStation: false, wheelchair: 'unknown', ...unknown };
}

function tripLeg(timetable: Timetable, line: LegLine, tripId: string, now: Instant): Promise<LegPlan> {
  const { date, from, to, toTrip = tripId, startS } = line;
  if (date === undefined || from === undefined || to === undefined) {
    throw new Refusal(`"${date === undefined ? 'date' : from === undefined ? 'from' : 'to'}" is missing.`);
  }
  const runs: TripRef[] = startS === undefined ? timetable.runsOf(tripId, date) : [{ tripId, date, startS }];
  const first: TripRef = runs.at(0) ?? { tripId, date };
  const course = timetable.course(first);
  if (!course) throw new Refusal(`The timetable has no trip "${tripId}".`);
  if (runs.length === 0) throw new Refusal(`Trip "${tripId}" does not run on ${date}.`);

  const fromIndex = callIndex(course, tripId, from);
  // Of a trip on frequencies, the rider takes the next run.
  const waitedS = (now - course.calls[fromIndex].departure) / 1000;
  const run = runs.find((other) => (other.startS ?? 0) - (first.startS ?? 0) >= waitedS) ?? runs[runs.length - 1];
  return planTrip(timetable, run, fromIndex, callIndex(course, toTrip, to));
}

function callIndex({ parts, calls }: Course, tripId: string, sequence: number): number {
  const part = parts.findIndex(({ trip }) => trip.tripId === tripId);
  if (part < 0) throw new Refusal(`Trip "${parts[0].trip.tripId}" does not carry on as "${tripId}".`);
  const [first, end] = [parts[part].firstCallIndex, parts[part + 1]?.firstCallIndex ?? calls.length];
  const index = calls.findIndex((call, at) => at >= first && at < end && call.sequence === sequence);
  if (index < 0) throw new Refusal(`Trip "${tripId}" has no stop_sequence ${sequence}.`);
  return index;
}
