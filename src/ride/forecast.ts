import { distanceM } from '../../gtfs/geometry.ts';
import type { CourseTo, Instant, Stop } from '../../gtfs/types.ts';
import { closingMps } from './approach.ts';
import { earliestOf, NO_PACE, timeToGo } from './pace.ts';
import { delaySOf } from './profile.ts';
import type { Approach, LegState, Sighting } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { TripPlan } from './types.ts';

const { lean, boarding, direct, timetable, fix } = THRESHOLDS;

/** What one piece of evidence says of the arrival. */
export interface Forecast {
  /** When the evidence held. The longer ago, the earlier the alarm leans. */
  since: Instant;
  /** The earliest arrival, in seconds after `since`. */
  earliestS: number;
  /** The likely arrival. */
  arrival: Instant;
  /** Nothing rings before this. */
  holdUntil: Instant;
}

/** When the stop may be only `leadS` away, if nothing more is heard. */
export function dueAt(forecast: Forecast, leadS: number): Instant {
  return Math.max(forecast.holdUntil, forecast.since + 1000 * blindS(forecast.earliestS - leadS));
}

/** The least time in which an unseen bus does `runS` of running. Over a long way, gains and losses even out. */
function blindS(runS: number): number {
  return runS <= 0 ? runS : runS - (lean.mostS * runS ** 2) / (runS ** 2 + lean.halfS ** 2);
}

export function fromSighting(run: CourseTo, { alongM, at, pace }: Sighting): Forecast {
  const { likelyS, earliestS } = timeToGo(run, alongM, pace, delaySOf(run.course, { alongM, at }));
  const unheld = at + likelyS * 1000;
  const lateS = Math.max(0, unheld - run.course.calls[run.toIndex].arrival) / 1000;
  const arrival = unheld + Math.max(0, layoverS(run, alongM) - lateS) * 1000;
  return { since: at, earliestS, arrival, holdUntil: -Infinity };
}

/** For a rider not yet seen to leave: the bus goes on time, or as soon as they were last known to be waiting. */
export function fromBoardingStop(plan: TripPlan, run: CourseTo, leg: LegState): Forecast {
  const from = plan.course.calls[plan.fromIndex];
  const waitingAt = leg.waitingAt ?? -Infinity;
  const leavesAt = Math.max(from.departure, waitingAt);
  const delayS = (leavesAt - from.departure) / 1000;
  const { likelyS, earliestS } = timeToGo(run, from.alongM, NO_PACE, delayS);
  const heldS = Math.max(0, layoverS(run, from.alongM) - delayS);
  return {
    since: Math.max(from.departure - boarding.earlyS * 1000, waitingAt),
    earliestS: earliestS + heldS,
    // The rider has just chosen a timetabled arrival, which a bus that has not left will not beat by much.
    arrival: Math.max(
      leavesAt + (likelyS + heldS) * 1000,
      run.course.calls[run.toIndex].arrival - boarding.earlyS * 1000,
    ),
    holdUntil: Math.max(from.departure, waitingAt + boarding.holdS * 1000, leg.startedAt + boarding.firstFixS * 1000),
  };
}

/** For a rider on board with no position: the first of the runs that they may be on to arrive. */
export function fromTimetableAlone(runs: CourseTo[], { startedAt }: LegState): Forecast | null {
  const arrivals = runs.map(({ course, toIndex }) => course.calls[toIndex].arrival);
  if (arrivals.length === 0) return null;
  const ahead = arrivals.filter((arrival) => arrival > startedAt);
  const arrival = ahead.length > 0 ? Math.min(...ahead) : startedAt;
  const earliestS = earliestOf((arrival - startedAt) / 1000);
  return { since: startedAt, earliestS, arrival, holdUntil: startedAt + boarding.holdS * 1000 };
}

/** By distance and closing speed. `leastMps` is the slowest that the rider is taken to go. */
export function fromApproach(approach: Approach, destination: Stop, leastMps: number): Forecast {
  const { at, accuracyM } = approach.fix;
  const leftM = distanceM(approach.fix, destination);
  const speedMps = closingMps(approach);
  return {
    since: at,
    earliestS: earliestOf(Math.max(0, leftM - accuracyM) / Math.max(speedMps, leastMps)),
    arrival: at + (1000 * leftM) / Math.max(speedMps, direct.usualMps),
    holdUntil: -Infinity,
  };
}

/** A rider who was last seen standing may since have been carried off at speed. */
export function fromLostApproach(approach: Approach, destination: Stop): Forecast {
  const forecast = fromApproach(approach, destination, direct.blindMps);
  forecast.holdUntil = approach.fix.at + 2 * fix.freshS * 1000;
  return forecast;
}

/** The time that the timetable has the bus stand between here and the destination, beyond ordinary halts. */
function layoverS({ course, toIndex }: CourseTo, alongM: number): number {
  let totalS = 0;
  for (let index = toIndex - 1; index > 0 && course.calls[index].alongM > alongM; index--) {
    totalS += Math.max(0, (course.calls[index].departure - course.calls[index].arrival) / 1000 - timetable.dwellS);
  }
  return totalS;
}
