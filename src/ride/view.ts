import { distanceM, pointAlong } from '../../gtfs/geometry.ts';
import type { CourseTo, Instant } from '../../gtfs/types.ts';
import { isCancelled, isDestinationSkipped } from './alerts.ts';
import { hasStalled, isHeadingAway, wayOut, wrongBranch } from './astray.ts';
import { stopEnds } from './ending.ts';
import { estimateOf, leadSeconds, type Estimate } from './estimate.ts';
import { isWaiting } from './follow.ts';
import { alarmAt, ringsAt } from './forecast.ts';
import { isConfirmed, predictedAt } from './live.ts';
import { boardingOf, changeOf, setbackOf } from './onward.ts';
import { alongMAt, plannedSAt, profileOf, delaySOf } from './profile.ts';
import { isStopNext } from './progress.ts';
import { isImprecise, isStuck } from './receiver.ts';
import { alternativesTo, behindM, chosenRun, haltsBefore, plannedDestination } from './runs.ts';
import { newLeg, type LegState, type Ride, type RideState } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { LegPlan, LegView, RideNotice, RideView } from './types.ts';

const { boarding, alert } = THRESHOLDS;

export function viewRide(ride: Ride): RideView {
  const { plan, state } = ride;
  const view = viewLeg(ride);
  const waiting = boardingOf(plan.legs[state.legIndex], state.leg, view);
  const change = changeOf(ride, view, waiting);
  const setback = setbackOf(ride, view, waiting, change);
  return { ...view, boarding: waiting, change, setback, onwardWakeAt: onwardWakeAt(ride) };
}

function onwardWakeAt({ plan, state }: Ride): Instant | null {
  if (!state.leg.isStopped || state.isOver) return null;
  const next = { ...state, legIndex: state.legIndex + 1, leg: newLeg(state.now, state.now) };
  return viewLeg({ plan, state: next }).blindWakeAt;
}

function viewLeg({ plan, state }: Ride): LegView {
  const { leg, legIndex, now } = state;
  const legPlan = plan.legs[legIndex];
  const estimate = estimateOf(legPlan, leg, now);
  const { destination, evidence } = estimate;
  const phase = phaseOf(legPlan, state, estimate);
  const run = estimate.run && !isFinding(legPlan, leg) ? placeOnRun(legPlan, state, estimate, estimate.run) : null;
  const seen = leg.approach?.fix ?? null;
  const isOnLine = run !== null && !leg.hasStrayed && !(phase === 'waiting' && seen);
  const profile = run && profileOf(run.course);

  const hasWoken = leg.given.includes('wake');
  const leadS = leadSeconds(plan.lead, leg, estimate);
  const dueAt = hasWoken || state.isOver ? Infinity : Math.ceil(Math.max(now, alarmAt(estimate.forecasts, leadS)));
  const blindWakeAt = dueAt < Infinity ? dueAt : null;
  const arrival = leg.shownArrival ?? (estimate.arrival && Math.round(Math.max(now, estimate.arrival)));
  const isFollowed = evidence === 'gps' || (evidence === 'live' && isConfirmed(leg.live));
  const skipped = isDestinationSkipped(legPlan, leg) ? chosenRun(legPlan, leg) : null;
  const wakeAt = blindWakeAt && arrival && isFollowed ? Math.max(blindWakeAt, arrival - leadS * 1000) : blindWakeAt;
  return {
    now,
    phase,
    plan,
    legIndex,
    destinations: plan.legs.map((one, index) => (index === legIndex ? destination : plannedDestination(one))),
    destination,
    lead: plan.lead,
    run: run?.shown ?? null,
    evidence,
    arrival,
    wakeAt,
    blindWakeAt,
    stopsLeft: run && (leg.arrivedAt === null ? run.stopsLeft : 0),
    distanceM: run && !leg.hasStrayed ? run.leftM : seen && distanceM(seen, destination),
    position:
      isOnLine && profile
        ? pointAlong(profile.points, profile.pointsAlongM, run.shown.alongM)
        : seen && { lat: seen.lat, lon: seen.lon },
    ringing: state.ringing,
    hasWoken,
    isLegStopped: leg.isStopped === true,
    stopEnds: stopEnds({ plan, state }),
    earlyFor: wakeAt && arrival && arrival - wakeAt > (leadS + alert.againS) * 1000 ? whyEarly(estimate, leadS) : null,
    isStopNext: phase === 'riding' && leg.given.includes('next') && isStopNext(legPlan, leg, estimate, now),
    isConfirmed: isConfirmed(leg.live),
    notices: noticesOf(legPlan, state, estimate, leadS),
    alternativeIndexes: skipped ? alternativesTo(skipped, legPlan, leg) : [],
    skippedStop: skipped && skipped.course.calls[skipped.toIndex].stop,
    wrongSigns: wrongSigns(legPlan, leg),
    wayOut: wayOut(legPlan, leg, now),
    question: questionOf(legPlan, state, estimate),
  };
}

function whyEarly({ forecasts }: Estimate, leadS: number): RideView['earlyFor'] {
  const dueAt = alarmAt(forecasts, leadS);
  const isByOwn = forecasts.some((one) => one.story !== 'other-run' && ringsAt(one, forecasts, leadS) <= dueAt);
  return isByOwn ? 'unseen' : 'other-run';
}

function wrongSigns(plan: LegPlan, { sighting }: LegState): string[] {
  if (plan.kind !== 'trip') return [];
  const [{ route, headsign }] = plan.course.parts;
  const reachedM = sighting?.alongM ?? plan.course.calls[plan.fromIndex].alongM;
  const ahead = (plan.branches ?? []).filter((one) => one.route.id === route.id && one.partsAtM > reachedM);
  return [...new Set(ahead.map((one) => one.headsign))].filter((sign) => sign !== headsign);
}

function questionOf(plan: LegPlan, { leg, now }: RideState, { evidence, forecasts }: Estimate): RideView['question'] {
  if (plan.kind === 'stop' || evidence === 'gps' || leg.arrivedAt !== null) return null;
  if (plan.kind !== 'trip' || !isWaiting(leg)) return 'last-stop';
  const isDue = forecasts.some(({ story, since }) => story !== 'last-resort' && since <= now);
  return isDue ? 'boarded' : null;
}

function isFinding(plan: LegPlan, { sighting }: LegState): boolean {
  return (
    plan.kind === 'onboard' && !(sighting && (plan.candidates.length === 1 || sighting.isTold || hasMoved(sighting)))
  );
}

function hasMoved({ alongM, startM }: { alongM: number; startM: number }): boolean {
  return alongM - startM > boarding.atStopM;
}

function phaseOf(plan: LegPlan, { leg, now, isOver }: RideState, estimate: Estimate): RideView['phase'] {
  if (isOver) return 'over';
  if (leg.given.includes('passed')) return 'passed';
  if (leg.arrivedAt !== null) return 'arrived';
  if (isFinding(plan, leg)) return 'finding';
  if (plan.kind !== 'trip' || !isWaiting(leg)) return 'riding';
  const live = estimate.evidence === 'live' ? leg.live.course : null;
  const predicted = live && predictedAt(plan.course, live, plan.fromIndex, 'departure');
  const leavesAt = predicted ?? Math.max(plan.course.calls[plan.fromIndex].departure, leg.waitingAt ?? 0);
  return estimate.evidence === 'gps' || now < leavesAt + boarding.holdS * 1000 ? 'waiting' : 'riding';
}

interface RunPlace {
  course: CourseTo['course'];
  shown: NonNullable<RideView['run']>;
  stopsLeft: number;
  leftM: number;
}

function placeOnRun(plan: LegPlan, state: RideState, estimate: Estimate, run: CourseTo): RunPlace {
  const { leg, now } = state;
  const { course, toIndex } = run;
  const startM = leg.sighting?.startM ?? 0;
  const passedIndex = course.calls.findLastIndex((call, index) => index < toIndex && call.alongM <= startM);
  const fromIndex = plan.kind === 'trip' ? plan.fromIndex : Math.max(0, passedIndex);
  const seenM = leg.sighting?.alongM ?? course.calls[fromIndex].alongM;
  const isWhereSeen = (estimate.evidence === 'gps' && !leg.hasStrayed) || phaseOf(plan, state, estimate) === 'waiting';
  const alongM = isWhereSeen ? seenM : reckonedM(run, seenM, estimate, now);
  const halts = haltsBefore(run, leg.live.skippedIndexes);
  const ahead = halts.filter(
    (index, rank) => index > fromIndex && alongM < behindM(course, index, halts[rank - 1] ?? toIndex),
  );
  return {
    course,
    shown: { course, fromIndex, toIndex, nextIndex: ahead.at(-1) ?? toIndex, alongM },
    stopsLeft: ahead.length + 1,
    leftM: Math.max(0, course.calls[toIndex].alongM - alongM),
  };
}

/** Where an unseen bus must be, to arrive when it is likely to. */
function reckonedM({ course, toIndex }: CourseTo, seenM: number, { arrival }: Estimate, now: Instant): number {
  const profile = profileOf(course);
  const leftS = Math.max(0, (arrival ?? now) - now) / 1000;
  const plannedS = profile.callsPlannedS[toIndex] - leftS;
  return plannedS <= plannedSAt(profile, seenM) ? seenM : alongMAt(profile, plannedS);
}

function noticesOf(plan: LegPlan, { leg, receiver, now }: RideState, estimate: Estimate, leadS: number): RideNotice[] {
  const { run, destination } = estimate;
  const isAstray = wrongBranch(plan, leg, now) !== null || isHeadingAway(plan, leg, destination);
  const isWrongWay = leg.given.includes('wrong-way') && isAstray;
  const notices: [RideNotice, boolean][] = [
    ['cancelled', isCancelled(leg)],
    ['skipped', isDestinationSkipped(plan, leg)],
    ['wrong-way', isWrongWay],
    ['stalled', leg.given.includes('stalled') && hasStalled(plan, leg)],
    ['detour', leg.hasStrayed && run !== null && !isWrongWay && leg.arrivedAt === null],
    ['imprecise', isImprecise(receiver, now)],
    ['stuck', isStuck(receiver, now) && !(plan.kind === 'trip' && now < plan.course.calls[plan.fromIndex].departure)],
    ['misplaced', run?.course.calls[run.toIndex].isMisplaced === true],
    ['set-afresh', leg.isSetAfresh && !leg.given.includes('wake')],
    ['other-bus', isOtherBus(plan, leg)],
    ['short-ride', isShortRide(plan, leg, estimate, leadS)],
  ];
  return notices.filter(([, holds]) => holds).map(([notice]) => notice);
}

function isOtherBus(plan: LegPlan, { live, sighting }: LegState): boolean {
  if (plan.kind !== 'trip' || !sighting || isConfirmed(live)) return false;
  return live.bus === 'other' || delaySOf(plan.course, sighting) < -boarding.otherBusS;
}

/** Whether there was less time than the lead from the start. */
function isShortRide(plan: LegPlan, leg: LegState, { run, arrival }: Estimate, leadS: number): boolean {
  if (arrival === null || leg.arrivedAt !== null) return false;
  if (arrival - leg.startedAt < leadS * 1000) return true;
  if (plan.kind !== 'trip' || !run) return false;
  return run.course.calls[run.toIndex].arrival - run.course.calls[plan.fromIndex].departure < leadS * 1000;
}
