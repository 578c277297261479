import type { LiveCourse } from '../../gtfs/live/types.ts';
import type { Course, Instant } from '../../gtfs/types.ts';
import { isWaiting } from './follow.ts';
import { addStretch, NO_PACE } from './pace.ts';
import { placesNear } from './places.ts';
import { delaySOf, profileOf, timetabledAlongM } from './profile.ts';
import { chosenRun } from './runs.ts';
import type { LegState, LiveState, VehiclePlace } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { LegPlan } from './types.ts';

const { live: limits, match, boarding } = THRESHOLDS;

export function hearLive(
  plan: LegPlan,
  leg: LegState,
  tripId: string,
  news: LiveCourse | null,
  now: Instant,
): LegState {
  const run = chosenRun(plan, leg);
  const before = leg.live;
  if (!run?.course.parts.some((part) => part.trip.tripId === tripId)) return leg;
  if (!news) return { ...leg, live: { ...before, course: null } };
  const isOlder = news.madeAt < (before.madeAt ?? -Infinity);
  if (isOlder || !Number.isFinite(news.madeAt) || news.calls.length !== run.course.calls.length) return leg;

  const course = { ...news, madeAt: Math.min(news.madeAt, now) };
  const delayS = predictedDelayS(run.course, course);
  const fromIndex = plan.kind === 'trip' && isWaiting(leg) ? plan.fromIndex : null;
  const live: LiveState = {
    ...before,
    course: course.isCancelled ? null : course,
    madeAt: course.madeAt,
    delayS,
    dueAt: (fromIndex !== null && predictedAt(run.course, course, fromIndex, 'departure')) || before.dueAt,
    place: course.isCancelled
      ? null
      : nextPlace(run.course, before.place, placeOf(run.course, course, delayS, before, fromIndex)),
    isCancelled: course.isCancelled,
    skippedIndexes: course.calls.flatMap((call, index) => (call.isSkipped && !course.isCancelled ? [index] : [])),
    skippedFromM: before.skippedIndexes.includes(run.toIndex) ? before.skippedFromM : (leg.sighting?.alongM ?? 0),
  };
  return compareWithVehicle(plan, { ...leg, live });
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

/** The delay at the vehicle's next call, which is the prediction that rests most on where it is. */
function predictedDelayS({ calls }: Course, live: LiveCourse): number | null {
  const next = live.calls.findIndex(({ arrival }) => arrival !== null && arrival >= live.madeAt);
  const index = next >= 0 ? next : live.calls.findLastIndex(({ arrival }) => arrival !== null);
  const arrival = live.calls[index]?.arrival ?? null;
  return arrival === null ? null : (arrival - calls[index].arrival) / 1000;
}

type Report = Omit<VehiclePlace, 'standsSince' | 'pace'>;

/** Where an answer puts the vehicle: by its own position, else by a delay that shows signs of life. */
function placeOf(
  course: Course,
  live: LiveCourse,
  delayS: number | null,
  before: LiveState,
  awaitedIndex: number | null,
): Report | null {
  const reported = reportedPlace(course, live, delayS);
  if (reported || delayS === null) return reported;
  const at = live.madeAt;
  const isAlive = before.delayS !== null && Math.abs(delayS - before.delayS) >= limits.changeS;
  if (isAlive) return { alongM: timetabledAlongM(course, at - delayS * 1000), at, source: 'delay' };

  // A delay that has not been seen to change may be stale. It still shows a bus on its way, but one that may catch up.
  const doubtedS = Math.min(delayS, Math.max(0, delayS - limits.catchUpS));
  const alongM = timetabledAlongM(course, at - doubtedS * 1000);
  const isToCome = awaitedIndex !== null && alongM <= course.calls[awaitedIndex].alongM;
  const isFirstWord = before.place === null && (awaitedIndex !== null || delayS < 0);
  const hasBeenAlive = before.place !== null && before.place.source !== 'stale-delay';
  const holdsForNow = hasBeenAlive && at - (before.place?.at ?? 0) < limits.staleS * 1000;
  return (isToCome && !holdsForNow) || isFirstWord ? { alongM, at, source: 'stale-delay' } : null;
}

function reportedPlace(course: Course, { vehicle, madeAt }: LiveCourse, delayS: number | null): Report | null {
  if (!vehicle || madeAt - vehicle.at > limits.compareS * 1000) return null;
  const { at } = vehicle;
  const offS = (alongM: number): number => delaySOf(course, { alongM, at }) - (delayS ?? 0);
  // One that is far ahead of its time, or moving before its trip starts, is still on the trip before.
  const isOnTrip = (alongM: number): boolean =>
    Math.max(delaySOf(course, { alongM, at }), offS(alongM)) > -limits.earliestS &&
    at > course.calls[0].departure + (Math.min(0, delayS ?? 0) - boarding.earlyS) * 1000;
  const [alongM] = placesNear(course, vehicle, match.shapeSlackM)
    .map((place) => place.alongM)
    .filter(isOnTrip)
    .sort((a, b) => Math.abs(offS(a)) - Math.abs(offS(b)));
  return alongM === undefined ? null : { alongM, at: Math.min(at, madeAt), source: 'position' };
}

/** A vehicle's own receiver can freeze as a phone's does, so a standstill is believed for only so long. */
function nextPlace(course: Course, before: VehiclePlace | null, report: Report | null): VehiclePlace | null {
  if (!report || (before && report.at < before.at)) return before;
  const isStanding = before && report.alongM > 0 && Math.abs(report.alongM - before.alongM) < match.samePlaceM;
  if (!isStanding || report.source === 'stale-delay') {
    const isRunningOn = before && before.alongM > 0 && before.source !== 'stale-delay' && report.alongM > before.alongM;
    const elapsedS = (report.at - (before?.at ?? 0)) / 1000;
    // Only the last stretch counts: reports are too far apart to prove a pace.
    const pace = isRunningOn ? addStretch(NO_PACE, profileOf(course), before.alongM, report.alongM, elapsedS) : NO_PACE;
    return { ...report, standsSince: report.at, pace };
  }
  return { ...before, at: Math.max(before.at, Math.min(report.at, before.standsSince + limits.standS * 1000)) };
}

/** Settles whether the rider is on the vehicle, from where each of them was at about the same moment. */
export function compareWithVehicle(plan: LegPlan, leg: LegState): LegState {
  const { sighting, live, waitingAt } = leg;
  const run = chosenRun(plan, leg);
  if (!run || !live.course || live.bus === 'told') return leg;
  const isAtStop = plan.kind === 'trip' && isWaiting(leg) && waitingAt !== null && leg.wasAtStop;
  const rider = isAtStop ? { alongM: plan.course.calls[plan.fromIndex].alongM, at: waitingAt } : sighting;
  if (!rider || Math.abs(rider.at - live.course.madeAt) > limits.compareS * 1000) return leg;
  const busDelayS = vehicleDelayS(run.course, live, live.course.madeAt);
  if (busDelayS === null) return leg;

  const behindS = delaySOf(run.course, rider) - busDelayS;
  // A report newer than the sighting may differ only because the bus has since been held up.
  const isApart = Math.abs(behindS) > limits.apartS && (rider.at >= live.course.madeAt || live.bus === 'unknown');
  const aboard = Math.abs(behindS) <= limits.togetherS ? 'seen' : isApart ? 'other' : live.bus;
  const bus = !isAtStop ? aboard : behindS > limits.apartS ? 'other' : 'unknown';
  return bus === live.bus ? leg : { ...leg, live: { ...live, bus } };
}

/** A place gives the delay only once the vehicle has set off: until then, it may stand for any time longer. */
function vehicleDelayS(course: Course, { place, delayS }: LiveState, madeAt: Instant): number | null {
  if (!place || place.source === 'stale-delay' || madeAt - place.at > limits.compareS * 1000) return delayS;
  const hasSetOff = place.alongM > course.calls[0].alongM + boarding.atStopM;
  return hasSetOff ? delaySOf(course, place) : Math.max(delaySOf(course, place), delayS ?? -Infinity);
}
