import { distanceM } from '../../gtfs/geometry.ts';
import type { CourseTo, Instant, Stop } from '../../gtfs/types.ts';
import { closingMps } from './approach.ts';
import { earliestOf, NO_PACE, timeToGo } from './pace.ts';
import { delaySOf, plannedSAt, profileOf } from './profile.ts';
import type { Approach, Pace } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';

const { lean, direct, timetable, boarding, countdown } = THRESHOLDS;

/** How a vehicle may run from some moment on. */
export interface Running {
  /** When it was last known. The longer ago, the earlier the alarm leans. */
  since: Instant;
  /** The earliest arrival, in seconds after `since`. */
  earliestS: number;
  /** What it may gain on that unseen: up to so many seconds, and this share of a long way. */
  lean: { mostS: number; share: number };
  /** The likely arrival. */
  arrival: Instant;
}

/** An account of what is happening to the rider, which the evidence has not ruled out. */
export type Story =
  /** On the vehicle that they were seen on, or else the one that they chose. */
  | 'own-run'
  | 'other-run'
  /** On the vehicle that live data describes, though they have not been seen with it. */
  | 'live-run'
  /** Off the line, or with none. */
  | 'direct'
  /** Every source is stuck. */
  | 'last-resort';

/** What one piece of evidence says of one story. */
export interface Forecast extends Running {
  story: Story;
  measuredAt: Instant;
  /** Until when it overrules older evidence of the same story. */
  overrulesUntil: Instant;
  /** It rings no sooner than this. */
  notBefore: Instant;
}

export function forecastOf(story: Story, running: Running, more: Partial<Forecast> = {}): Forecast {
  return {
    story,
    since: running.since,
    earliestS: running.earliestS,
    lean: running.lean,
    arrival: running.arrival,
    measuredAt: more.measuredAt ?? running.since,
    overrulesUntil: more.overrulesUntil ?? -Infinity,
    notBefore: more.notBefore ?? -Infinity,
  };
}

/** When the alarm rings if nothing more is heard: on the first forecast that is due, and is not overruled. */
export function alarmAt(forecasts: Forecast[], leadS: number): Instant {
  return Math.min(...forecasts.map((forecast) => ringsAt(forecast, forecasts, leadS)));
}

export function ringsAt(forecast: Forecast, all: Forecast[], leadS: number): Instant {
  return Math.max(dueAt(forecast, leadS), forecast.notBefore, overruledUntil(forecast, all));
}

export function overruledUntil({ story, measuredAt }: Forecast, all: Forecast[]): Instant {
  const newer = all.filter((other) => other.story === story && other.measuredAt > measuredAt);
  return Math.max(...newer.map((other) => other.overrulesUntil));
}

/** When the stop may be only `leadS` away. */
export function dueAt(running: Running, leadS: number): Instant {
  const runS = running.earliestS - leadS;
  return running.since + 1000 * (runS - gainS(running, runS));
}

/** The most that an unseen vehicle gains in `runS` of running. Little in the first minutes, as the lead covers that. */
function gainS({ lean: { mostS, share } }: Running, runS: number): number {
  return runS <= 0 ? 0 : (mostS + share * runS) / (1 + (lean.halfS / runS) ** 2);
}

export const NO_LEAN: Running['lean'] = { mostS: 0, share: 0 };

/** A timetable is beaten by skipping stops and meeting no traffic, so the slower it is, the more there is to gain. */
function leanOf({ course, toIndex }: CourseTo, alongM: number): Running['lean'] {
  const profile = profileOf(course);
  if (profile.way === 'track') return { mostS: lean.trackS, share: 0 };
  const plannedS = profile.callsPlannedS[toIndex] - plannedSAt(profile, alongM);
  const freeS = (profile.callsAlongM[toIndex] - alongM) / lean.freeMps;
  const slackShare = profile.way === 'road' && plannedS > freeS ? 1 - freeS / plannedS : 0;
  return { mostS: lean.mostS, share: lean.slackShare * slackShare };
}

/** For a vehicle that was at a place on its line at some moment. */
export function runningFrom(run: CourseTo, place: { alongM: number; at: Instant; pace?: Pace }): Running {
  const { alongM, at, pace = NO_PACE } = place;
  const { likelyS, earliestS } = timeToGo(run, alongM, pace, delaySOf(run.course, place));
  const unheld = at + likelyS * 1000;
  const lateS = Math.max(0, unheld - run.course.calls[run.toIndex].arrival) / 1000;
  const arrival = unheld + Math.max(0, layoverS(run, alongM) - lateS) * 1000;
  return { since: at, earliestS, lean: leanOf(run, alongM), arrival };
}

/** For a vehicle that leaves a call on time or a little early, but not before `notBefore`. */
export function runningFromCall(run: CourseTo, index: number, notBefore: Instant): Running {
  const { calls } = run.course;
  const { departure, alongM } = calls[index];
  const earlyMs = boarding.earlyS * 1000;
  const leavesAt = Math.max(departure, notBefore);
  const delayS = (leavesAt - departure) / 1000;
  const { likelyS, earliestS } = timeToGo(run, alongM, NO_PACE, delayS);
  const heldS = Math.max(0, layoverS(run, alongM) - delayS);
  return {
    since: Math.max(departure - earlyMs, notBefore),
    earliestS: earliestS + heldS,
    lean: leanOf(run, alongM),
    // The rider has just chosen a timetabled arrival, which a bus that has not left will not beat by much.
    arrival: Math.max(leavesAt + (likelyS + heldS) * 1000, calls[run.toIndex].arrival - countdown.aheadS * 1000),
  };
}

/** By distance and closing speed. `leastMps` is the slowest that the rider is taken to go. */
export function runningDirect(approach: Approach, destination: Stop, leastMps: number): Running {
  const { at, accuracyM } = approach.fix;
  const leftM = distanceM(approach.fix, destination);
  const speedMps = closingMps(approach);
  return {
    since: at,
    earliestS: earliestOf(Math.max(0, leftM - accuracyM) / Math.max(speedMps, leastMps)),
    lean: { mostS: lean.directS, share: 0 },
    arrival: at + (1000 * leftM) / Math.max(speedMps, direct.usualMps),
  };
}

/** The time that the timetable has the bus stand between here and the destination, beyond ordinary halts. */
export function layoverS({ course, toIndex }: CourseTo, alongM: number): number {
  let totalS = 0;
  for (let index = toIndex - 1; index > 0 && course.calls[index].alongM > alongM; index--) {
    totalS += Math.max(0, (course.calls[index].departure - course.calls[index].arrival) / 1000 - timetable.dwellS);
  }
  return totalS;
}
