// Whether the rider will make the vehicles that are still to come, and where to look for another way from if not.
import { distanceM } from '../../gtfs/geometry.ts';
import { CHANGE_MARGIN_S, walkS } from '../../gtfs/journey/walking.ts';
import type { LiveCourse } from '../../gtfs/live/types.ts';
import type { Instant, Stop } from '../../gtfs/types.ts';
import { liveExpiresAt, predictedAt } from './live.ts';
import type { LegState, OnwardNews, Ride } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { Boarding, Change, LegPlan, LegView, Setback, TripPlan } from './types.ts';

const { boarding, change: limits, end } = THRESHOLDS;

export function onwardNews(
  next: TripPlan,
  live: LiveCourse | null,
  before: OnwardNews | undefined,
): OnwardNews | undefined {
  // A cancellation outlasts the answer that brought it.
  if (!live) return before && { ...before, departure: null };
  const call = live.calls.at(next.fromIndex);
  return {
    departure: call ? predictedAt(next.course, live, next.fromIndex, 'departure') : null,
    expiresAt: liveExpiresAt(live),
    isCancelled: live.isCancelled || call?.isSkipped === true,
  };
}

/** Before the rider is on the leg's vehicle. */
export function boardingOf(
  plan: LegPlan,
  { live, approach }: LegState,
  { phase, now, evidence }: LegView,
): Boarding | null {
  if (plan.kind !== 'trip' || phase !== 'waiting') return null;
  const { stop, departure } = plan.course.calls[plan.fromIndex];
  const isFresh = live.course && live.bus !== 'other' && now < liveExpiresAt(live.course);
  const predicted = live.course && isFresh ? predictedAt(plan.course, live.course, plan.fromIndex, 'departure') : null;
  const leavesAt = predicted ?? departure;
  const awayM = approach && evidence === 'gps' ? distanceM(approach.fix, stop) : null;
  const toStopS = awayM === null ? (plan.walkBefore?.durationS ?? 0) : awayM > boarding.atStopM ? walkS(awayM) : 0;
  const setOffAt = toStopS > 0 ? leavesAt - (toStopS + CHANGE_MARGIN_S) * 1000 : null;
  return { stop, leavesAt, walkS: toStopS, setOffAt };
}

/** Until its vehicle is overdue, a leg is taken to last as long as the planner took it to. */
function plannedArrival(leg: LegPlan, waiting: Boarding | null, now: Instant): Instant | null {
  if (leg.kind !== 'trip' || !waiting || now > waiting.leavesAt) return null;
  const { calls } = leg.course;
  return waiting.leavesAt + calls[leg.toIndex].arrival - calls[leg.fromIndex].departure;
}

export function changeOf({ plan, state }: Ride, view: LegView, waiting: Boarding | null): Change | null {
  const { arrival, destination, evidence, now, wayOut } = view;
  const next = plan.legs.at(state.legIndex + 1);
  if (next?.kind !== 'trip') return null;
  const { onward, arrivedAt } = state.leg;
  const { stop, departure } = next.course.calls[next.fromIndex];
  const leavesAt = (onward && now < onward.expiresAt ? onward.departure : null) ?? departure;
  const offAt = arrivedAt ?? plannedArrival(plan.legs[state.legIndex], waiting, now) ?? arrival;
  const change = { stop, leavesAt };
  if (onward?.isCancelled) return { ...change, outlook: 'cancelled' };
  if (next.stayOn || offAt === null || wayOut) return { ...change, outlook: 'fine' };

  const neededS = neededToChangeS(plan.legs[state.legIndex], destination, next);
  const spareS = (leavesAt - offAt) / 1000 - neededS;
  if (spareS >= 0) return { ...change, outlook: spareS < limits.tightS ? 'tight' : 'fine' };
  // A rider who hurries needs less time, and a guess at the arrival is no ground for being sure.
  const isSure = neededS + spareS < neededS * limits.hurriedShare && evidence !== 'timetable';
  return { ...change, outlook: isSure ? 'missed' : 'doubtful' };
}

/** What the planner worked out holds only for the stop that it had the rider get off at. */
function neededToChangeS(leg: LegPlan, offAt: Stop, next: TripPlan): number {
  const isAsPlanned = leg.kind !== 'trip' || leg.course.calls[leg.toIndex].stop.id === offAt.id;
  const onFootS = walkS(distanceM(offAt, next.course.calls[next.fromIndex].stop)) + CHANGE_MARGIN_S;
  return isAsPlanned ? (next.changeS ?? onFootS) : onFootS;
}

export function setbackOf(
  { state }: Ride,
  view: LegView,
  waiting: Boarding | null,
  change: Change | null,
): Setback | null {
  const { legIndex, leg, now } = state;
  const { phase, wayOut, run, position, arrival, destination, notices } = view;
  if (phase === 'over') return null;
  const here = { legIndex, isAboard: false };
  const reaching = (stop: Stop): Instant => now + (position ? distanceM(position, stop) / limits.aboardMps : 0) * 1000;
  const leaving = (cause: Setback['cause'], stop: Stop): Setback => ({
    cause,
    legIndex,
    isAboard: true,
    from: stop,
    at: reaching(stop),
  });

  if (wayOut) return leaving('wrong-way', wayOut);
  if (phase === 'passed' || notices.includes('wrong-way')) {
    const cause = phase === 'passed' ? 'passed' : 'wrong-way';
    const isOnLine = run && !leg.hasStrayed && leg.sighting;
    const ahead = isOnLine && run.course.calls.find((call) => call.alongM > run.alongM && call.dropOff !== 'none');
    if (ahead) return leaving(cause, ahead.stop);
    return leg.approach && { ...here, cause, from: { lat: leg.approach.fix.lat, lon: leg.approach.fix.lon }, at: now };
  }
  if (notices.includes('cancelled') && run && phase !== 'arrived') {
    if (leg.sighting) return leaving('cancelled', run.course.calls[run.nextIndex].stop);
    return {
      ...here,
      cause: 'cancelled',
      from: run.course.calls[run.fromIndex].stop,
      at: now + (waiting?.walkS ?? 0) * 1000,
    };
  }
  if (waiting && legIndex > 0 && leg.startedAt - end.transferS * 1000 > waiting.leavesAt) {
    return { ...here, cause: 'gone', from: waiting.stop, at: now + waiting.walkS * 1000 };
  }
  if (!change || change.outlook === 'fine' || change.outlook === 'tight') return null;
  return {
    cause: 'change',
    legIndex: legIndex + 1,
    isAboard: true,
    from: destination,
    at: Math.max(now, arrival ?? now),
  };
}
