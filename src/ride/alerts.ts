import type { Instant } from '../../gtfs/types.ts';
import { isCarried } from './approach.ts';
import { hasStalled, isHeadingAway, wrongBranch } from './astray.ts';
import { leadSeconds, type Estimate } from './estimate.ts';
import { isWaiting } from './follow.ts';
import { alarmAt } from './forecast.ts';
import { isCarriedPast, isStopNext } from './progress.ts';
import { chosenRun } from './runs.ts';
import type { LegState, RideState } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { AlertKind, Lead, LegPlan, RideEffect } from './types.ts';

const { alert } = THRESHOLDS;

/** Gives the alerts that have fallen due. It writes to `state` and its leg, which must be this step's own copies. */
export function raiseAlerts(plan: LegPlan, lead: Lead, state: RideState, estimate: Estimate): RideEffect[] {
  const { leg, now } = state;
  const leadS = leadSeconds(lead, leg, estimate);
  if (!leg.isStopped && provesEarly(plan, state, estimate, leadS)) {
    takeBack(leg, 'wake', 'next');
    Object.assign(leg, { hasSoundedNext: false, isSetAfresh: true });
  }
  const effects = warningsDue(plan, leg, estimate, now).map((kind) => give(state, kind, state.ringing !== null));
  if (isNew(leg, 'wake') && now >= alarmAt(estimate.forecasts, leadS)) effects.push(give(state, 'wake', false));
  if (!leg.hasSoundedNext && isNew(leg, 'passed')) {
    const isListening = !isNew(leg, 'wake') && state.ringing === null;
    const isDue = isNew(leg, 'next') || (isListening && isLastCall(leg, estimate, now));
    if (isDue && isStopNext(plan, leg, estimate, now)) {
      effects.push(give(state, 'next', !isListening));
      leg.hasSoundedNext = isListening;
    }
  }
  if (isNew(leg, 'passed') && !isNew(leg, 'wake') && isCarriedPast(plan, leg, estimate)) {
    effects.push(give(state, 'passed', false));
  }
  return effects;
}

/** A warning never takes the place of an alarm that is ringing. Those that can come again are first taken back. */
function warningsDue(plan: LegPlan, leg: LegState, estimate: Estimate, now: Instant): AlertKind[] {
  const isSkipped = isDestinationSkipped(plan, leg);
  const standIn = isSkipped ? (estimate.run?.toIndex ?? null) : null;
  if (standIn !== leg.standInIndex) takeBack(leg, 'skipped');
  leg.standInIndex = standIn;
  const isMoving = leg.approach !== null && isCarried(leg.approach);
  const isStalled = hasStalled(plan, leg);
  if (isMoving && !isStalled) takeBack(leg, 'stalled');

  const isWrongWay =
    wrongBranch(plan, leg, now) !== null || (isMoving && isHeadingAway(plan, leg, estimate.destination));
  const holding: [AlertKind, boolean][] = [
    ['cancelled', isCancelled(leg)],
    ['skipped', isSkipped],
    ['wrong-way', isWrongWay && leg.arrivedAt === null],
    ['stalled', isStalled && isNew(leg, 'wake')],
  ];
  return holding.filter(([kind, holds]) => holds && isNew(leg, kind)).map(([kind]) => kind);
}

/** Whether a rider who has answered their alarm turns out to have long enough to fall asleep again. */
function provesEarly(plan: LegPlan, { leg, now, ringing }: RideState, estimate: Estimate, leadS: number): boolean {
  if (ringing || isNew(leg, 'wake') || !isNew(leg, 'passed') || leg.arrivedAt !== null) return false;
  const hasGotOff = leg.hasStrayed && !(leg.approach && isCarried(leg.approach));
  if (hasGotOff) return false;
  const dueAt = alarmAt(estimate.forecasts, leadS);
  const isStillAtStop = plan.kind === 'trip' && isWaiting(leg) && (leg.waitingAt ?? -Infinity) >= now;
  const spareMs = Math.min(dueAt, (estimate.arrival ?? now) - leadS * 1000) - now;
  return spareMs >= alert.againS * 1000 || (isStillAtStop && dueAt > now);
}

export function isCancelled({ live }: LegState): boolean {
  return live.isCancelled && live.bus !== 'other';
}

/** Unlike a cancellation, a skip counts whichever bus the rider is on: a closed stop is closed to the next one too. */
export function isDestinationSkipped(plan: LegPlan, leg: LegState): boolean {
  return leg.live.skippedIndexes.includes(chosenRun(plan, leg)?.toIndex ?? -1);
}

function isNew(leg: LegState, kind: AlertKind): boolean {
  return !leg.given.includes(kind);
}

function takeBack(leg: LegState, ...kinds: AlertKind[]): void {
  if (kinds.some((kind) => !isNew(leg, kind))) leg.given = leg.given.filter((kind) => !kinds.includes(kind));
}

/** For a rider who saw no cue because they were asleep, was woken, and has had time to doze off again. */
function isLastCall(leg: LegState, estimate: Estimate, now: Instant): boolean {
  const mayDoze = now - (leg.answeredAt ?? now) >= alert.lastCallS * 1000;
  return mayDoze && leg.arrivedAt === null && now >= alarmAt(estimate.forecasts, alert.lastCallS);
}

function give(state: RideState, kind: AlertKind, isSilent: boolean): RideEffect {
  if (isNew(state.leg, kind)) state.leg.given = [...state.leg.given, kind];
  if (!isSilent) state.ringing = kind;
  return { kind: 'alert', alert: kind, legIndex: state.legIndex, isSilent };
}
