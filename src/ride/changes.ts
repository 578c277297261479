// What a rider can tell a ride, besides answering it.
import type { Instant, StopId } from '../../gtfs/types.ts';
import { advanceApproach } from './approach.ts';
import { seenUntil } from './follow.ts';
import { NO_PACE } from './pace.ts';
import { delaySOf } from './profile.ts';
import { currentRun, chosenRun, runsOf } from './runs.ts';
import { newLeg, type LegState, type Ride } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { LegPlan, TripPlan } from './types.ts';

const { boarding } = THRESHOLDS;
/** The rider's word puts them on the line, whatever older fixes said. */
const OFF_LINE_FORGOTTEN = {
  tracks: [],
  glimpse: null,
  hasStrayed: false,
  offLineSince: null,
  abreast: null,
  branch: null,
};

/** Moves the alarm to another call of the same run, and arms it afresh. A call that cannot be left at changes nothing. */
export function withDestination(ride: Ride, toIndex: number): Ride {
  const { plan, state } = ride;
  const legPlan = plan.legs[state.legIndex];
  const run = chosenRun(legPlan, state.leg);
  const call = run?.course.calls[toIndex];
  const firstIndex = legPlan.kind === 'trip' ? legPlan.fromIndex + 1 : 0;
  if (!run || !call || call.dropOff === 'none' || toIndex < firstIndex || toIndex === run.toIndex) return ride;

  const { sighting, tracks, approach, given } = state.leg;
  const changed: LegPlan =
    legPlan.kind === 'trip'
      ? withEnd(legPlan, toIndex)
      : { kind: 'onboard', destination: call.stop, candidates: [{ course: run.course, toIndex }] };
  const leg = {
    ...state.leg,
    branch: null,
    sighting: sighting && { ...sighting, runIndex: 0 },
    tracks: tracks.filter((track) => track.runIndex === (sighting?.runIndex ?? 0)).map((t) => ({ ...t, runIndex: 0 })),
  };
  // Choosing the stop that already stands in for a skipped one must not ring for it twice.
  const isMoved = toIndex !== currentRun(legPlan, state.leg)?.toIndex;
  const rearmed = {
    approach: approach && advanceApproach(null, approach.fix, call.stop),
    given: given.filter((kind) => kind === 'cancelled'),
    hasSoundedNext: false,
    isSetAfresh: false,
    isStopped: undefined,
    headway: null,
    arrivedAt: null,
    shownArrival: null,
  };
  const legs = plan.legs.map((one, index) => (index === state.legIndex + 1 ? withoutChange(one) : one));
  return {
    plan: { ...plan, legs: legs.with(state.legIndex, changed) },
    state: {
      ...state,
      leg: isMoved ? { ...leg, ...rearmed } : leg,
      ringing: isMoved || state.ringing === 'skipped' ? null : state.ringing,
    },
  };
}

/** For a leg that is no longer reached from the stop that its change was worked out for. */
function withoutChange(plan: LegPlan): LegPlan {
  return plan.kind === 'trip' ? { ...plan, changeS: undefined, stayOn: undefined, walkBefore: undefined } : plan;
}

/** An offer that has been overtaken, or that would leave the rider with no alarm, changes nothing. */
export function withOtherWay(ride: Ride, legIndex: number, legs: LegPlan[]): Ride {
  const { plan, state } = ride;
  if (legs.length === 0 || legIndex < state.legIndex || legIndex > plan.legs.length) return ride;
  const changed = { ...plan, legs: [...plan.legs.slice(0, legIndex), ...legs] };
  if (legIndex === state.legIndex)
    return { plan: changed, state: { ...state, ringing: null, leg: newLeg(state.now, state.now) } };
  return { plan: changed, state: { ...state, leg: { ...state.leg, onward: undefined } } };
}

function withEnd(plan: TripPlan, toIndex: number): TripPlan {
  const { calls } = plan.course;
  const laterMs = calls[toIndex].arrival - calls[plan.toIndex].arrival;
  return {
    ...plan,
    toIndex,
    walkAfter: undefined,
    otherRuns: plan.otherRuns?.map((run) => ({ ...run, arrival: Math.max(run.departure, run.arrival + laterMs) })),
    // One that parts beyond the new stop is as good as the rider's own line.
    branches: plan.branches?.filter(({ partsAtM }) => partsAtM < calls[toIndex].alongM),
  };
}

/** The rider's word that their vehicle has just left a stop counts as a sighting there, unless GPS has a better one. */
export function afterLeaving(plan: LegPlan, leg: LegState, stopId: StopId | undefined, now: Instant): LegState {
  if (leg.sighting && now < seenUntil(leg)) return leg;
  const at = Math.max(now - boarding.toldS * 1000, Math.min(now, leg.waitingAt ?? -Infinity));
  const places = runsOf(plan).flatMap(({ course, toIndex }, runIndex) => {
    // Of two visits to the stop, the later cannot make the alarm late.
    const named = course.calls.findLast((call, index) => index < toIndex && call.stop.id === stopId);
    const call = stopId === undefined && plan.kind === 'trip' && !leg.sighting ? course.calls[plan.fromIndex] : named;
    return call
      ? [{ runIndex, alongM: call.alongM, offS: Math.abs(delaySOf(course, { alongM: call.alongM, at })) }]
      : [];
  });
  const [best] = places.sort((a, b) => a.offS - b.offS);
  if (!best) return leg;
  const { runIndex, alongM } = best;
  const sighting = { runIndex, alongM, at, startM: alongM, pace: NO_PACE, isTold: true } as const;
  return { ...leg, ...OFF_LINE_FORGOTTEN, sighting, shownArrival: null };
}

export function stillWaiting(plan: LegPlan, leg: LegState, now: Instant): LegState {
  if (plan.kind !== 'trip') return leg;
  const live = { ...leg.live, bus: 'unknown', toldAt: null } as const;
  return { ...leg, ...OFF_LINE_FORGOTTEN, sighting: null, waitingAt: now, readyAt: now, live, shownArrival: null };
}
