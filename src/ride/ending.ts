import { distanceM } from '../../gtfs/geometry.ts';
import type { Instant } from '../../gtfs/types.ts';
import { isCarried } from './approach.ts';
import type { Estimate } from './estimate.ts';
import { alarmAt } from './forecast.ts';
import { placesNear } from './places.ts';
import { runsOf } from './runs.ts';
import type { LegState, Ride } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { LegPlan } from './types.ts';

const { end, alert } = THRESHOLDS;

/** Once a leg has woken the rider, "Stop alarm" is their answer to it, and the legs after it stay set. */
export function stopEnds({ plan, state }: Ride): 'leg' | 'ride' {
  if (state.leg.isStopped && !state.ringing) return 'ride';
  return state.leg.given.includes('wake') && state.legIndex < plan.legs.length - 1 ? 'leg' : 'ride';
}

/** A leg ends by itself only once its wake-up has been answered. */
export function isLegDone({ plan, state }: Ride, estimate: Estimate): boolean {
  const { leg, now } = state;
  if (state.ringing || !leg.given.includes('wake')) return false;
  const nextLeg = plan.legs.at(state.legIndex + 1);
  if (leg.isStopped && mayHaveGotOff(leg, estimate, now)) return true;
  if (leg.arrivedAt !== null) {
    const sinceS = (now - leg.arrivedAt) / 1000;
    if (nextLeg) return sinceS >= end.transferS || hasChangedTo(nextLeg, leg);
    return sinceS >= (mayBeAboard(leg, estimate) ? end.standingS : end.arrivedS);
  }
  const answeredS = (now - (leg.answeredAt ?? now)) / 1000;
  if (estimate.evidence !== 'gps') {
    const sinceS = (now - (estimate.arrival ?? estimate.forecasts[0]?.arrival ?? now)) / 1000;
    return nextLeg
      ? sinceS >= 0 && answeredS >= end.lookS
      : Math.min(sinceS - (leg.doubtedMs ?? 0) / 1000, answeredS) >= end.unseenS;
  }
  const hasGotOff = leg.hasStrayed || !estimate.run;
  const isOnFoot = leg.approach !== null && !isCarried(leg.approach);
  return hasGotOff && isOnFoot && answeredS >= end.unseenS;
}

/** The next leg's alarm waits on this, so any doubt counts as having got off. */
function mayHaveGotOff(leg: LegState, { run, evidence, forecasts }: Estimate, now: Instant): boolean {
  if (leg.arrivedAt !== null || !run || leg.hasStrayed || leg.given.includes('passed')) return true;
  return evidence === 'gps' ? leg.offLineSince !== null || !leg.sighting : now >= alarmAt(forecasts, 0);
}

/** Whether the rider could yet be carried past, or is being. */
function mayBeAboard({ approach, given }: LegState, { evidence, destination }: Estimate): boolean {
  if (!approach || evidence !== 'gps' || given.includes('passed')) return false;
  return isCarried(approach) || distanceM(approach.fix, destination) <= alert.passedM;
}

/** Whether the rider has left this leg's line for the next one's. */
function hasChangedTo(nextLeg: LegPlan, { approach, offLineSince }: LegState): boolean {
  if (!approach || offLineSince === null) return false;
  return runsOf(nextLeg).some(({ course }) => placesNear(course, approach.fix, approach.fix.accuracyM).length > 0);
}
