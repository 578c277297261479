import { dayNumber, HOUR_MS, isServiceDate, localDate, serviceDayStart } from '../clock.ts';
import { distancesAlongM, sliceLine } from '../geometry.ts';
import type { Timetable } from '../query/types.ts';
import type { Call, Course, CoursePart, TripId, TripRef } from '../types.ts';
import { listedCalls, type StopFinder } from './outlook.ts';
import { callsOfPart } from './predict.ts';
import { nearestRun, type RunFinder } from './runs.ts';
import type { Snapshot, TripUpdate } from './snapshot.ts';

/** Where an added run has a timetabled trip's id, one of these follows it, so that a phone can tell the two apart. */
const OWN_MARK = /#(?:added-\d*|diverted)$/;
export const DIVERTED_MARK = '#diverted';
const MAX_MODELS = 8;

export function feedTripId(tripId: TripId): TripId {
  return tripId.replace(OWN_MARK, '');
}

/** A run that the timetable lacks. */
export interface AddedRun {
  trip: TripRef;
  update: TripUpdate;
  /** Where it is a copy of a timetabled trip. Otherwise its update lists its journey. */
  copy: Course | null;
}

export function addedRunsOf(
  { updates, extraUpdates }: Snapshot,
  runs: RunFinder<TripUpdate>,
  timetable: Timetable,
): AddedRun[] {
  // A feed that is moving on from ADDED publishes each such run twice.
  const newer = extraUpdates.filter(({ relationship }) => relationship !== 'added');
  const hasTwin = ({ relationship, run }: TripUpdate): boolean =>
    relationship === 'added' &&
    newer.some((other) => [other.run.tripId, other.properties?.tripId].includes(run.tripId));
  return [
    ...extraUpdates.flatMap((update) => (hasTwin(update) ? [] : (extraRun(update, timetable) ?? []))),
    ...updates.flatMap((update) => surplusRun(update, runs, timetable) ?? []),
  ];
}

function extraRun(update: TripUpdate, timetable: Timetable): AddedRun | null {
  const { run, relationship, properties, stops } = update;
  const own = relationship === 'duplicated' && properties ? properties : run;
  const firstAt = stops.map(({ arrival, departure }) => (departure ?? arrival)?.time).find(Boolean);
  const date = own.date ?? run.date ?? localDate(timetable.info().zone, firstAt ?? update.madeAt);
  const tripId: string | null = own.tripId ?? run.tripId ?? run.routeId;
  if (tripId === null || !isServiceDate(date)) return null;
  const isBorrowed = own.tripId === null || timetable.course({ tripId, date }) !== null;
  const trip = { tripId: isBorrowed ? `${tripId}#added-${own.startS ?? ''}` : tripId, date };
  const copy = relationship === 'new' ? null : copyOf(run.tripId, trip, own.startS, timetable);
  if (relationship === 'duplicated') return copy && { trip, update, copy };
  const isCopy = stops.every(({ stopId }) => stopId === null || copy?.calls.some(({ stop }) => stop.id === stopId));
  return { trip, update, copy: isCopy ? copy : null };
}

/** A bus on a headway that is not the nearest to any timetabled start. */
function surplusRun(update: TripUpdate, runs: RunFinder<TripUpdate>, timetable: Timetable): AddedRun | null {
  const { tripId, startS } = update.run;
  if (tripId === null || startS === null || update.isCancelled) return null;
  // Looking up every trip of a large feed would hold up the first answer.
  if (update.relationship !== 'unscheduled' && runs.countOf(tripId) < 2) return null;
  const date = runs.dateOf(update);
  const slots = date === null ? [] : timetable.runsOf(tripId, date);
  if (date === null || slots[0]?.startS === undefined) return null;
  const slot = nearestRun(slots, startS);
  if (slot && runs.find(slot)?.run.startS === startS) return null;
  const trip = { tripId, date, startS };
  const copy = copyOf(tripId, trip, startS, timetable);
  return copy && { trip, update, copy };
}

function copyOf(modelId: TripId | null, trip: TripRef, startS: number | null, timetable: Timetable): Course | null {
  const model = modelId === null ? null : timetable.course({ tripId: modelId, date: trip.date });
  if (!model || startS === null) return null;
  const shiftMs =
    serviceDayStart(timetable.info().zone, dayNumber(trip.date)) + startS * 1000 - model.calls[0].departure;
  const calls = callsOfPart(model, 0).map((call) => ({
    ...call,
    arrival: call.arrival + shiftMs,
    departure: call.departure + shiftMs,
  }));
  return onLineOf(model, { ...model.parts[0], trip }, calls);
}

function onLineOf({ line, hasShape, stopZones }: Course, part: CoursePart, calls: Call[]): Course {
  return {
    parts: [part],
    calls,
    line: sliceLine(line, 0, calls[calls.length - 1].alongM),
    hasShape,
    ...(stopZones && { stopZones }),
  };
}

/** With no shape to follow, its line joins its stops. */
export function straightCourse(part: CoursePart, calls: readonly Call[]): Course {
  const line = calls.map(({ stop: { lat, lon } }) => ({ lat, lon }));
  const alongM = distancesAlongM(line);
  return {
    parts: [part],
    calls: calls.map((call, index) => ({ ...call, alongM: alongM[index] })),
    line,
    hasShape: false,
  };
}

/** Null where the timetable lacks its route, or none of its stops is known. */
export function courseOfAdded(
  { trip, update, copy }: AddedRun,
  timetable: Timetable,
  findStop: StopFinder,
): Course | null {
  if (copy) return copy;
  const { tripId, routeId, directionId } = update.run;
  const route =
    routeId === null
      ? timetable.course({ tripId: tripId ?? '', date: trip.date })?.parts[0].route
      : timetable.route(routeId);
  const calls = listedCalls(update.stops, findStop);
  if (!route || calls.length === 0) return null;
  const last = calls[calls.length - 1].stop;
  const direction = directionId === 0 || directionId === 1 ? directionId : null;
  const part: CoursePart = { trip, route, headsign: last.name, directionId: direction, firstCallIndex: 0 };

  // A timetabled trip that calls at the same stops lends its shape, and its sign if it ends at the same place.
  const [{ stop, departure: at }] = calls;
  const around = timetable.departures({
    stopId: stop.id,
    routeId: route.id,
    from: at - 12 * HOUR_MS,
    until: at + 12 * HOUR_MS,
  });
  const kinds = new Map(around.map((one) => [`${one.callIndex} ${one.headsign}`, one]));
  for (const { trip: modelTrip, callIndex, headsign, directionId: modelDirection } of [...kinds.values()].slice(
    0,
    MAX_MODELS,
  )) {
    const model = timetable.course(modelTrip);
    const shared = model ? callsOfPart(model, 0).slice(callIndex) : [];
    if (!model || !calls.every((call, index) => call.stop.id === shared[index]?.stop.id)) continue;
    const signed = {
      ...part,
      directionId: direction ?? modelDirection,
      ...(shared.length === calls.length && { headsign }),
    };
    return onLineOf(
      model,
      signed,
      calls.map((call, index) => ({ ...call, alongM: shared[index].alongM })),
    );
  }
  return straightCourse(part, calls);
}
