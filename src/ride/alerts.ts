import type { Instant } from '../../gtfs/types.ts';
import { isCarried } from './approach.ts';
import { alarmAt, leadSeconds, type Estimate } from './estimate.ts';
import { isCarriedPast, isGoingWrongWay, isStopNext } from './progress.ts';
import { chosenRun } from './runs.ts';
import type { LegState, RideState } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { AlertKind, Lead, LegPlan, RideEffect } from './types.ts';

const { alert } = THRESHOLDS;

/** Gives the alerts that have fallen due. It writes to `state` and its leg, which must be this step's own copies. */
export function raiseAlerts(plan: LegPlan, lead: Lead, state: RideState, found: Estimate): RideEffect[] {
  const { leg, now } = state;
  const effects: RideEffect[] = [];
  if (isNew(leg, 'cancelled') && isCancelled(leg)) effects.push(warn(state, 'cancelled'));
  if (isNew(leg, 'skipped') && isDestinationSkipped(plan, leg)) effects.push(warn(state, 'skipped'));
  if (isNew(leg, 'wrong-way') && leg.approach && isCarried(leg.approach) && isGoingWrongWay(plan, leg, found)) {
    effects.push(warn(state, 'wrong-way'));
  }
  if (isNew(leg, 'wake') && now >= alarmAt(found, leadSeconds(lead, leg, found))) {
    effects.push(give(state, 'wake', false));
  }
  if (!leg.hasSoundedNext && isNew(leg, 'passed')) {
    const isListening = !isNew(leg, 'wake') && state.ringing === null;
    const isDue = isNew(leg, 'next') || (isListening && isLastCall(leg, found, now));
    if (isDue && isStopNext(plan, leg, found, now)) {
      effects.push(give(state, 'next', !isListening));
      leg.hasSoundedNext = isListening;
    }
  }
  if (isNew(leg, 'passed') && !isNew(leg, 'wake') && isCarriedPast(plan, leg, found)) {
    effects.push(give(state, 'passed', false));
  }
  return effects;
}

export function isCancelled({ live }: LegState): boolean {
  return live.isCancelled && live.bus !== 'other';
}

export function isDestinationSkipped(plan: LegPlan, leg: LegState): boolean {
  return leg.live.skippedIndexes.includes(chosenRun(plan, leg)?.toIndex ?? -1);
}

function isNew(leg: LegState, kind: AlertKind): boolean {
  return !leg.given.includes(kind);
}

/** For a rider who saw no cue because they were asleep, was woken, and has had time to doze off again. */
function isLastCall(leg: LegState, found: Estimate, now: Instant): boolean {
  const mayDoze = now - (leg.answeredAt ?? now) >= alert.lastCallS * 1000;
  return mayDoze && leg.arrivedAt === null && now >= alarmAt(found, alert.lastCallS);
}

/** A warning never takes the place of an alarm that is ringing. */
function warn(state: RideState, kind: AlertKind): RideEffect {
  return give(state, kind, state.ringing !== null);
}

function give(state: RideState, kind: AlertKind, isSilent: boolean): RideEffect {
  if (isNew(state.leg, kind)) state.leg.given = [...state.leg.given, kind];
  if (!isSilent) state.ringing = kind;
  return { kind: 'alert', alert: kind, legIndex: state.legIndex, isSilent };
}
