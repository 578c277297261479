import type { LiveCourse } from '../../gtfs/live/types.ts';
import type { Instant } from '../../gtfs/types.ts';
import { raiseAlerts } from './alerts.ts';
import { afterLeaving, stillWaiting, withDestination, withOtherWay } from './changes.ts';
import { clockAfter, onRideClock } from './clock.ts';
import { steadyArrival } from './countdown.ts';
import { isLegDone, stopEnds } from './ending.ts';
import { estimateOf, type Estimate } from './estimate.ts';
import { follow } from './follow.ts';
import { alarmAt } from './forecast.ts';
import { compareWithVehicle, hearLive } from './live.ts';
import { onwardNews } from './onward.ts';
import { checkLeg, checkLead, checkPlan } from './plan.ts';
import { hasArrived } from './progress.ts';
import { hear, settleDoubt, type Heard } from './receiver.ts';
import { newLeg, NO_FIXES, NO_LIVE, type Ride, type RideState } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { RideEffect, RideEvent, RidePlan } from './types.ts';

const { alert } = THRESHOLDS;

export interface Step {
  ride: Ride;
  effects: RideEffect[];
}

/** Throws a `RangeError` that names the fault if the plan cannot be ridden. */
export function startRide(plan: RidePlan, now: Instant): Ride {
  checkPlan(plan);
  const leg = newLeg(now, null);
  return { plan, state: { now, clockOffsetMs: 0, legIndex: 0, leg, receiver: NO_FIXES, ringing: null, isOver: false } };
}

export function step(before: Ride, event: RideEvent): Step {
  if (before.state.isOver) return { ride: before, effects: [] };
  const ride = apply({ plan: before.plan, state: { ...before.state, ...clockAfter(before.state, event) } }, event);
  const effects: RideEffect[] = before.state.ringing && !ride.state.ringing ? [{ kind: 'silence' }] : [];
  const elapsedMs = Math.max(0, ride.state.now - before.state.now);
  while (!ride.state.isOver) {
    const { plan, state } = ride;
    const legPlan = plan.legs[state.legIndex];
    const leg = (state.leg = { ...state.leg });
    const estimate = estimateOf(legPlan, leg, state.now);
    effects.push(...raiseAlerts(legPlan, plan.lead, state, estimate));
    leg.arrivedAt = hasArrived(legPlan, leg, estimate) ? (leg.arrivedAt ?? state.now) : null;
    leg.shownArrival = estimate.arrival && steadyArrival(leg.shownArrival, estimate.arrival, state.now, elapsedMs);
    if (!isLegDone(ride, estimate)) return { ride, effects };
    ride.state = afterLeg(ride, estimate);
  }
  return { ride, effects: [...effects, { kind: 'end' }] };
}

function apply(ride: Ride, event: RideEvent): Ride {
  const { plan, state } = ride;
  const { leg, now, clockOffsetMs } = state;
  const legPlan = plan.legs[state.legIndex];
  switch (event.kind) {
    case 'fix': {
      const receivedAt = Math.min(now, (event.receivedAt ?? Infinity) + clockOffsetMs);
      return afterHearing(ride, hear(state.receiver, { ...event.fix, at: event.fix.at + clockOffsetMs }, receivedAt));
    }
    case 'tick':
      return afterHearing(ride, settleDoubt(state.receiver, now));
    case 'clock-jump':
      if (!event.isSure && event.jumpMs > 0) state.leg = { ...leg, doubtedMs: (leg.doubtedMs ?? 0) + event.jumpMs };
      return ride;
    case 'live':
      return afterLive(ride, event.tripId, event.live && onRideClock(event.live, clockOffsetMs));
    case 'confirm-bus':
      state.leg = { ...leg, live: { ...leg.live, bus: 'told', toldAt: now } };
      return ride;
    case 'on-board':
      state.leg = compareWithVehicle(legPlan, afterLeaving(legPlan, leg, event.stopId, now));
      return ride;
    case 'still-waiting':
      state.leg = stillWaiting(legPlan, leg, now);
      return ride;
    case 'awake':
      return state.ringing ? { plan, state: { ...state, ringing: null, leg: { ...leg, answeredAt: now } } } : ride;
    case 'stop-alarm':
      return { plan, state: afterStopAlarm(ride, event.waitsToGetOff === true) };
    case 'set-lead':
      return { plan: { ...plan, lead: checkLead(event.lead) }, state };
    case 'set-destination':
      return withDestination(ride, event.toIndex);
    case 'add-leg':
      return { plan: { ...plan, legs: [...plan.legs, checkLeg(event.leg)] }, state };
    case 'replace-legs':
      return withOtherWay(ride, event.legIndex, event.legs.map(checkLeg));
  }
}

function afterLive(ride: Ride, tripId: string, live: LiveCourse | null): Ride {
  const { plan, state } = ride;
  const leg = hearLive(plan.legs[state.legIndex], state.leg, tripId, live, state.now);
  const next = plan.legs.at(state.legIndex + 1);
  const isOfNext = next?.kind === 'trip' && next.course.parts[0].trip.tripId === tripId;
  state.leg = isOfNext ? { ...leg, onward: onwardNews(next, live, leg.onward) } : leg;
  return ride;
}

function afterHearing(ride: Ride, { receiver, reading }: Heard): Ride {
  const { state } = ride;
  state.receiver = receiver;
  if (!reading) return ride;
  const legPlan = ride.plan.legs[state.legIndex];
  const leg = follow(legPlan, state.leg, reading);
  // What live data said of one run does not hold for another.
  const isOtherRun = legPlan.kind === 'onboard' && leg.sighting?.runIndex !== state.leg.sighting?.runIndex;
  state.leg = isOtherRun ? { ...leg, live: NO_LIVE } : compareWithVehicle(legPlan, leg);
  return ride;
}

function afterStopAlarm(ride: Ride, waitsToGetOff: boolean): RideState {
  const { plan, state } = ride;
  const { leg, legIndex, now } = state;
  if (stopEnds(ride) === 'leg') {
    if (!waitsToGetOff) return afterLeg(ride, estimateOf(plan.legs[legIndex], leg, now));
    return { ...state, ringing: null, leg: { ...leg, isStopped: true, hasSoundedNext: true, answeredAt: now } };
  }
  const isNewLeg = legIndex > 0 && !leg.given.includes('wake');
  const legEndedAt = leg.isStopped ? leg.answeredAt : isNewLeg ? leg.startedAt : null;
  const isSlip = legEndedAt !== null && now - legEndedAt < alert.doubleTapS * 1000;
  return isSlip ? state : { ...state, ringing: null, isOver: true };
}

function afterLeg({ plan, state }: Ride, estimate: Estimate): RideState {
  if (state.legIndex === plan.legs.length - 1) return { ...state, ringing: null, isOver: true };
  // The next bus cannot have left with the rider before this one could have arrived.
  const waitingAt = Math.min(state.now, alarmAt(estimate.forecasts, 0));
  return { ...state, ringing: null, legIndex: state.legIndex + 1, leg: newLeg(state.now, waitingAt) };
}
