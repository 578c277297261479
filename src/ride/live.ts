import type { LiveCourse } from '../../gtfs/live/types.ts';
import type { Course, Instant } from '../../gtfs/types.ts';
import { isWaiting } from './follow.ts';
import { placesNear } from './places.ts';
import { delaySOf } from './profile.ts';
import { chosenRun } from './runs.ts';
import type { LegState, LiveState } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { LegPlan, TripPlan } from './types.ts';

const { live: limits, match } = THRESHOLDS;

export function hearLive(
  plan: LegPlan,
  leg: LegState,
  tripId: string,
  news: LiveCourse | null,
  now: Instant,
): LegState {
  const run = chosenRun(plan, leg);
  if (!run?.course.parts.some((part) => part.trip.tripId === tripId)) return leg;
  if (!news) return { ...leg, live: { ...leg.live, course: null, vehicleDelayS: null } };
  const isOlder = news.madeAt < (leg.live.course?.madeAt ?? -Infinity);
  if (isOlder || !Number.isFinite(news.madeAt) || news.calls.length !== run.course.calls.length) return leg;

  const course = { ...news, madeAt: Math.min(news.madeAt, now) };
  const live: LiveState = {
    course: course.isCancelled ? null : course,
    vehicleDelayS: vehicleDelayS(run.course, course),
    isCancelled: course.isCancelled,
    skippedIndexes: course.calls.flatMap((call, index) => (call.isSkipped && !course.isCancelled ? [index] : [])),
    skippedFromM: leg.live.skippedIndexes.includes(run.toIndex) ? leg.live.skippedFromM : (leg.sighting?.alongM ?? 0),
    bus: leg.live.bus,
  };
  const waitingAt = plan.kind === 'trip' && isWaiting(leg) ? stillToCome(plan, live.course, leg) : leg.waitingAt;
  return compareWithVehicle(plan, { ...leg, live, waitingAt });
}

export function isConfirmed({ bus }: LiveState): boolean {
  return bus === 'seen' || bus === 'told';
}

export function liveExpiresAt(course: LiveCourse): Instant {
  return course.madeAt + limits.freshS * 1000;
}

/** When live data has the bus at a call: by its own prediction, else by the delay at the last call before it with one. */
export function predictedAt(
  course: Course,
  live: LiveCourse,
  index: number,
  what: 'arrival' | 'departure',
): number | null {
  const { arrival, departure } = live.calls[index];
  const own = what === 'arrival' ? (arrival ?? departure) : (departure ?? arrival);
  return own ?? (live.calls[index].isSkipped ? carriedTo(course, live, index) : null);
}

function carriedTo(course: Course, live: LiveCourse, index: number): Instant | null {
  const last = live.calls.findLastIndex((call, other) => other < index && call.arrival !== null);
  const arrival = live.calls[last]?.arrival ?? null;
  return arrival === null ? null : arrival + course.calls[index].arrival - course.calls[last].arrival;
}

/** Settles whether the rider is on the vehicle, from a sighting and a prediction of about the same moment. */
export function compareWithVehicle(plan: LegPlan, leg: LegState): LegState {
  const { sighting, live } = leg;
  const run = chosenRun(plan, leg);
  if (!run || !sighting || !live.course || live.bus === 'told') return leg;
  if (Math.abs(sighting.at - live.course.madeAt) > limits.compareS * 1000) return leg;
  const busDelayS = live.vehicleDelayS ?? predictedDelayS(run.course, live.course, sighting.alongM);
  if (busDelayS === null) return leg;

  const apartS = Math.abs(delaySOf(run.course, sighting) - busDelayS);
  // A prediction newer than the sighting may differ only because the bus has since been held up.
  const isApart = apartS > limits.apartS && (sighting.at >= live.course.madeAt || live.bus === 'unknown');
  const bus = apartS <= limits.togetherS ? 'seen' : isApart ? 'other' : live.bus;
  return bus === live.bus ? leg : { ...leg, live: { ...live, bus } };
}

/** A bus that has yet to reach the boarding stop shows the rider still there, until they could have taken the next. */
function stillToCome(plan: TripPlan, live: LiveCourse | null, leg: LegState): Instant | null {
  const leavesAt = live && predictedAt(plan.course, live, plan.fromIndex, 'departure');
  if (!live || leavesAt === null || leavesAt <= live.madeAt) return leg.waitingAt;
  return Math.max(leg.waitingAt ?? -Infinity, Math.min(live.madeAt, plan.nextBusAt ?? Infinity));
}

function predictedDelayS(course: Course, live: LiveCourse, alongM: number): number | null {
  const index = course.calls.findIndex((call, at) => call.alongM >= alongM && live.calls[at].arrival !== null);
  const arrival = live.calls[index]?.arrival ?? null;
  return arrival === null ? null : (arrival - course.calls[index].arrival) / 1000;
}

function vehicleDelayS(course: Course, live: LiveCourse): number | null {
  const { vehicle } = live;
  if (!vehicle || live.madeAt - vehicle.at > limits.compareS * 1000) return null;
  const places = placesNear(course, vehicle, match.shapeSlackM);
  // Where the line passes twice, the position alone does not say which pass the vehicle is on.
  return places.length === 1 ? delaySOf(course, { alongM: places[0].alongM, at: vehicle.at }) : null;
}
