import { distanceM } from '../../gtfs/geometry.ts';
import type { CourseTo, Instant, Stop } from '../../gtfs/types.ts';
import { isWaiting } from './follow.ts';
import {
  dueAt,
  fromApproach,
  fromBoardingStop,
  fromLostApproach,
  fromSighting,
  fromTimetableAlone,
  type Forecast,
} from './forecast.ts';
import { isConfirmed, liveExpiresAt, predictedAt } from './live.ts';
import { earliestOf, NO_PACE, timeToGo } from './pace.ts';
import { delaySOf } from './profile.ts';
import { currentRun, destinationOf, runsOf, stopsLeftFromM } from './runs.ts';
import type { LegState } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { Lead, LegPlan, RideView } from './types.ts';

const { fix, direct, alert, boarding } = THRESHOLDS;

/** All the evidence on one leg, weighed at one moment. */
export interface Estimate {
  run: CourseTo | null;
  destination: Stop;
  evidence: RideView['evidence'];
  /** From fixes and the timetable. The first gives the likely arrival; the alarm rings on whichever is due first. */
  own: Forecast[];
  live: LiveForecast | null;
  arrival: Instant | null;
}

interface LiveForecast extends Forecast {
  expiresAt: Instant;
  /** Until when it may put the alarm off. */
  leadsUntil: Instant;
  /** From when it counts, as good GPS outranks it. */
  countsFrom: Instant;
}

export function estimate(plan: LegPlan, leg: LegState, now: Instant): Estimate {
  const run = currentRun(plan, leg);
  const destination = destinationOf(plan, leg);
  const own = ownForecasts(plan, leg, run, destination);
  const live = run && liveForecast(plan, leg, run);
  const isSeen = now < seenUntil(leg);
  const ownArrival = own.at(0)?.arrival ?? null;

  const isAwaited = plan.kind === 'trip' && isWaiting(leg);
  const isLive =
    live !== null &&
    now < live.expiresAt &&
    (isAwaited || (!isSeen && (isConfirmed(leg.live) || live.arrival < (ownArrival ?? Infinity))));
  const evidence = isSeen ? 'gps' : isLive ? 'live' : own.length > 0 ? 'timetable' : 'none';
  return { run, destination, evidence, own, live, arrival: isLive ? live.arrival : ownArrival };
}

/** When the stop may be only `leadS` away, if nothing more is heard. */
export function alarmAt({ own, live }: Estimate, leadS: number): Instant {
  let ownAt = Infinity;
  for (const forecast of own) ownAt = Math.min(ownAt, dueAt(forecast, leadS));
  if (!live || ownAt <= live.countsFrom) return ownAt;
  return Math.min(Math.max(dueAt(live, leadS), live.countsFrom), Math.max(ownAt, live.leadsUntil));
}

/** Any kind of lead, as the seconds that it is worth on this ride. */
export function leadSeconds(lead: Lead, leg: LegState, found: Estimate): number {
  if (lead.kind === 'time') return lead.seconds;
  const { run, own, destination } = found;
  if (run && !leg.hasStrayed) {
    const toM = run.course.calls[run.toIndex].alongM;
    const fromM = lead.kind === 'stops' ? stopsLeftFromM(run, leg.live.skippedIndexes, lead.count) : toM - lead.metres;
    return Math.max(alert.leastLeadS, secondsFrom(run, leg, fromM));
  }
  const metres = lead.kind === 'stops' ? lead.count * direct.hopM : lead.metres;
  const leftM = leg.approach && Math.max(1, distanceM(leg.approach.fix, destination) - leg.approach.fix.accuracyM);
  return Math.max(alert.leastLeadS, leftM ? (own[0].earliestS * metres) / leftM : metres / direct.usualMps);
}

/** The earliest running time from a place on the line to the destination. */
export function secondsFrom(run: CourseTo, leg: LegState, alongM: number): number {
  const { sighting } = leg;
  return timeToGo(run, alongM, sighting?.pace ?? NO_PACE, sighting ? delaySOf(run.course, sighting) : 0).earliestS;
}

/** Until when the last fix that told something counts as the present. */
function seenUntil({ sighting, hasStrayed, approach }: LegState): Instant {
  const seenAt = sighting && !hasStrayed ? sighting.at : (approach?.fix.at ?? -Infinity);
  return seenAt + fix.freshS * 1000;
}

function ownForecasts(plan: LegPlan, leg: LegState, run: CourseTo | null, destination: Stop): Forecast[] {
  const { sighting, approach, hasStrayed } = leg;
  const planned =
    run && sighting
      ? fromSighting(run, sighting)
      : run && plan.kind === 'trip'
        ? fromBoardingStop(plan, run, leg)
        : null;
  if (planned && !hasStrayed) return [planned];
  if (!approach) return [fromTimetableAlone(runsOf(plan), leg)].filter((forecast) => forecast !== null);

  const isRough = approach.fix.accuracyM > fix.roughM;
  const seen = fromApproach(approach, destination, isRough ? direct.blindMps : direct.slowestMps);
  const lost = fromLostApproach(approach, destination);
  if (planned && sighting) {
    // A line that winds may pass near the stop long before it calls there.
    seen.holdUntil = planned.since + 1000 * (planned.earliestS * (1 - direct.shortcutShare) - direct.shortcutS);
    lost.holdUntil = Math.max(lost.holdUntil, seen.holdUntil);
  }
  return [seen, lost];
}

function liveForecast(plan: LegPlan, leg: LegState, run: CourseTo): LiveForecast | null {
  const { course: live, bus } = leg.live;
  const arrival = live && bus !== 'other' ? predictedAt(run.course, live, run.toIndex, 'arrival') : null;
  if (!live || arrival === null) return null;
  const forecast = {
    since: live.madeAt,
    earliestS: earliestOf((arrival - live.madeAt) / 1000),
    arrival,
    holdUntil: -Infinity,
    expiresAt: liveExpiresAt(live),
    leadsUntil: isConfirmed(leg.live) ? liveExpiresAt(live) : -Infinity,
    countsFrom: seenUntil(leg),
  };
  const leavesAt =
    plan.kind === 'trip' && isWaiting(leg) ? predictedAt(run.course, live, plan.fromIndex, 'departure') : null;
  if (plan.kind === 'trip' && leavesAt !== null) {
    // The wait for a bus hours ahead is not running time in which it could gain.
    forecast.since = Math.max(live.madeAt, leavesAt - boarding.earlyS * 1000);
    forecast.earliestS = earliestOf((arrival - Math.max(live.madeAt, leavesAt)) / 1000);
    forecast.holdUntil = Math.max(leavesAt, (leg.waitingAt ?? -Infinity) + boarding.holdS * 1000);
    const waitsUntil = Math.min(leavesAt, liveExpiresAt(live), plan.nextBusAt ?? Infinity);
    forecast.leadsUntil = Math.max(forecast.leadsUntil, waitsUntil);
  }
  return forecast;
}
