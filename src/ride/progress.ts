import { distanceM } from '../../gtfs/geometry.ts';
import type { Instant } from '../../gtfs/types.ts';
import { isCarried } from './approach.ts';
import { secondsFrom, type Estimate } from './estimate.ts';
import { isWaiting } from './follow.ts';
import { alarmAt } from './forecast.ts';
import { stopsLeftFromM } from './runs.ts';
import type { LegState } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { LegPlan } from './types.ts';

const { alert } = THRESHOLDS;

/** Whether the stop before the destination is behind: as seen, or else as it may be by now. */
export function isStopNext(plan: LegPlan, leg: LegState, estimate: Estimate, now: Instant): boolean {
  const { run, evidence } = estimate;
  if (!run || leg.hasStrayed) return now >= alarmAt(estimate.forecasts, alert.leastLeadS);
  const fromM = stopsLeftFromM(run, leg.live.skippedIndexes, 1);
  if (leg.sighting && leg.sighting.alongM >= fromM) return true;
  if (evidence === 'gps' || (plan.kind === 'trip' && isWaiting(leg) && now < estimate.forecasts[0].notBefore))
    return false;
  // Said too soon, it would put the rider off at the stop before, so an unseen bus is given half of the hop.
  const hopS = secondsFrom(run, leg, fromM);
  return now >= alarmAt(estimate.forecasts, Math.min(hopS, Math.max(hopS / 2, alert.lastCallS)));
}

/** How far past the destination the rider was last seen: negative before it, and null where that is unknown. */
function beyondM(plan: LegPlan, leg: LegState, { run, destination }: Estimate): number | null {
  const { sighting, approach } = leg;
  if (run?.course.calls[run.toIndex].isMisplaced) return null;
  if (run && sighting && !leg.hasStrayed) return sighting.alongM - run.course.calls[run.toIndex].alongM;
  if (!approach || (plan.kind === 'trip' && isWaiting(leg))) return null;
  const leftM = distanceM(approach.fix, destination);
  const hasReached = leg.arrivedAt !== null || (approach.nearestM <= alert.nearM && leg.given.includes('wake'));
  return hasReached ? Math.max(0, leftM - approach.nearestM - approach.fix.accuracyM) : -leftM;
}

export function hasArrived(plan: LegPlan, leg: LegState, estimate: Estimate): boolean {
  return (beyondM(plan, leg, estimate) ?? -Infinity) >= -alert.arrivedM;
}

/** A rider who got off and walks on along the line has not been carried past. */
export function isCarriedPast(plan: LegPlan, leg: LegState, estimate: Estimate): boolean {
  const { approach } = leg;
  if (!approach || estimate.evidence !== 'gps' || !isCarried(approach)) return false;
  return (beyondM(plan, leg, estimate) ?? 0) > alert.passedM + approach.fix.accuracyM;
}
