import { distanceM } from '../../gtfs/geometry.ts';
import type { CourseTo, Instant, Stop } from '../../gtfs/types.ts';
import { isWaiting, seenUntil } from './follow.ts';
import { overruledUntil, runningFromCall, type Forecast } from './forecast.ts';
import { isConfirmed, liveExpiresAt, predictedAt } from './live.ts';
import { NO_PACE, timeToGo } from './pace.ts';
import { delaySOf } from './profile.ts';
import { currentRun, destinationOf, stopsLeftFromM } from './runs.ts';
import type { LegState } from './state.ts';
import { lastResortForecast, liveForecasts, phoneForecasts } from './stories.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { Lead, LegPlan, RideView } from './types.ts';

const { direct, alert } = THRESHOLDS;

/** All the evidence on one leg, weighed at one moment. */
export interface Estimate {
  run: CourseTo | null;
  destination: Stop;
  evidence: RideView['evidence'];
  /** The first is the phone's own account. */
  forecasts: Forecast[];
  /** Null where any time would be a guess. */
  arrival: Instant | null;
}

export function estimateOf(plan: LegPlan, leg: LegState, now: Instant): Estimate {
  const run = currentRun(plan, leg);
  const destination = destinationOf(plan, leg);
  const own = phoneForecasts(plan, leg, run, destination);
  if (own.length === 0) return { run, destination, evidence: 'none', forecasts: [], arrival: null };

  const live = run ? liveForecasts(plan, leg, run) : [];
  const forecasts = [...own, ...live, lastResortForecast(plan, leg, own[0])];
  const isSeen = now < seenUntil(leg);
  const byLive = run && liveArrival(plan, leg, run, { own: own[0], live: live.at(0), now, isSeen });
  const ownArrival = own[0].story === 'other-run' ? null : own[0].arrival;
  const evidence = isSeen ? 'gps' : byLive !== null ? 'live' : 'timetable';
  return { run, destination, evidence, forecasts, arrival: byLive ?? ownArrival };
}

/** The likely arrival by live data, where that knows better than the phone. */
function liveArrival(
  plan: LegPlan,
  leg: LegState,
  run: CourseTo,
  { own, live, now, isSeen }: { own: Forecast; live: Forecast | undefined; now: Instant; isSeen: boolean },
): Instant | null {
  const { course, bus } = leg.live;
  if (!course || bus === 'other' || now >= liveExpiresAt(course)) return null;
  const leavesAt =
    plan.kind === 'trip' && isWaiting(leg) && predictedAt(run.course, course, plan.fromIndex, 'departure');
  if (leavesAt && leavesAt > now) {
    const { calls } = run.course;
    const lateMs = leavesAt - calls[plan.fromIndex].departure;
    return runningFromCall(run, plan.fromIndex, -Infinity).arrival + lateMs;
  }
  if (!live || isSeen) return null;
  const isBelieved = isConfirmed(leg.live) || isWaiting(leg) ? now < overruledUntil(own, [live]) : false;
  return isBelieved || (live.measuredAt > own.measuredAt && live.arrival < own.arrival) ? live.arrival : null;
}

/** Any kind of lead, as the seconds that it is worth on this ride. */
export function leadSeconds(lead: Lead, leg: LegState, estimate: Estimate): number {
  if (lead.kind === 'time') return lead.seconds;
  const { run, forecasts, destination } = estimate;
  if (run && !leg.hasStrayed) {
    const toM = run.course.calls[run.toIndex].alongM;
    const fromM = lead.kind === 'stops' ? stopsLeftFromM(run, leg.live.skippedIndexes, lead.count) : toM - lead.metres;
    return Math.max(alert.leastLeadS, secondsFrom(run, leg, fromM));
  }
  const metres = lead.kind === 'stops' ? lead.count * direct.hopM : lead.metres;
  const leftM = leg.approach && Math.max(1, distanceM(leg.approach.fix, destination) - leg.approach.fix.accuracyM);
  return Math.max(alert.leastLeadS, leftM ? (forecasts[0].earliestS * metres) / leftM : metres / direct.usualMps);
}

/** The earliest running time from a place on the line to the destination. */
export function secondsFrom(run: CourseTo, leg: LegState, alongM: number): number {
  const { sighting } = leg;
  return timeToGo(run, alongM, sighting?.pace ?? NO_PACE, sighting ? delaySOf(run.course, sighting) : 0).earliestS;
}
