import { distanceM } from '../../gtfs/geometry.ts';
import { advanceApproach, isCarried } from './approach.ts';
import { addStretch, NO_PACE } from './pace.ts';
import { profileOf, delaySOf } from './profile.ts';
import type { Reading } from './receiver.ts';
import { destinationOf, runsOf } from './runs.ts';
import type { Approach, LegState, Sighting, Track } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import { advanceTracks } from './tracks.ts';
import type { Fix, LegPlan, TripPlan } from './types.ts';

const { match, boarding, speed, direct } = THRESHOLDS;
/** Enough for a jump that has outlasted its doubt to start a new track at once. */
const OUTLASTED_WEIGHT = 5;

/** Works out from a fix whether the rider is waiting, riding along the line, or under way off it. */
export function follow(plan: LegPlan, before: LegState, { fix, kind }: Reading): LegState {
  if (kind === 'repeat') return isStanding(plan, before) ? stillStanding(before, fix) : before;
  if (kind === 'wide' && (plan.kind === 'trip' || before.sighting || isVaguer(fix, before.approach))) return before;

  const destination = destinationOf(plan, before);
  const approach = advanceApproach(before.approach, fix, destination);
  const leg = { ...before, approach };
  if (plan.kind === 'stop' || kind === 'wide') return leg;

  const weight = kind === 'outlasted' ? OUTLASTED_WEIGHT : weightOf(fix, before.approach?.fix);
  leg.tracks = advanceTracks(plan, before.tracks, fix, weight);
  const best = leg.tracks.at(0);
  const isAtStop = plan.kind === 'trip' && isAtBoardingStop(plan, fix);
  leg.wasAtStop ||= isAtStop;

  if (best?.at === fix.at) {
    leg.offLineSince = null;
    leg.hasStrayed = false;
    const isAboard = plan.kind === 'trip' ? hasLeft(plan, best, leg, approach) : isBound(plan, best, before);
    leg.sighting = isAboard ? sight(plan, best, before) : null;
    const isForward = best.highM === best.alongM && best.alongM > best.lowM;
    if (isAboard ? isForward : isAtStop) approach.plannedM = distanceM(fix, destination);
  } else {
    leg.offLineSince ??= fix.at;
    const isDetour = fix.at - leg.offLineSince >= match.detourS * 1000 || kind === 'outlasted';
    leg.hasStrayed ||= isDetour && (leg.sighting !== null || plan.kind !== 'trip' || hasSetOff(plan, leg, approach));
  }
  if (isWaiting(leg)) leg.waitingAt = Math.max(leg.waitingAt ?? fix.at, fix.at);
  return leg;
}

/** Only of a chosen trip: the rider has not been seen to leave. */
export function isWaiting(leg: LegState): boolean {
  return !leg.sighting && !leg.hasStrayed;
}

/** Whether the last fix, however far the rider may since have gone, still says more than this one. */
function isVaguer(fix: Fix, approach: Approach | null): boolean {
  if (!approach || approach.fix.accuracyM > THRESHOLDS.fix.wideM) return false;
  return fix.accuracyM > approach.fix.accuracyM + (direct.blindMps * (fix.at - approach.fix.at)) / 1000;
}

/** A repeated place is believed only of a rider who has not yet been seen to ride. */
function isStanding(plan: LegPlan, leg: LegState): boolean {
  if (plan.kind === 'trip') return isWaiting(leg);
  return plan.kind === 'stop' && leg.approach !== null && leg.approach.movedM === 0 && !isCarried(leg.approach);
}

function stillStanding(leg: LegState, fix: Fix): LegState {
  if (!leg.approach) return leg;
  return { ...leg, waitingAt: Math.max(leg.waitingAt ?? fix.at, fix.at), approach: { ...leg.approach, fix } };
}

/** Errors persist from one fix to the next, so many fixes from one spot say little more than one. */
function weightOf(fix: Fix, previous: Fix | undefined): number {
  if (!previous) return 1;
  return Math.min(1, distanceM(previous, fix) / match.fullWeightM + (fix.at - previous.at) / 1000 / match.fullWeightS);
}

function isAtBoardingStop(plan: TripPlan, fix: Fix): boolean {
  return distanceM(plan.course.calls[plan.fromIndex].stop, fix) <= boarding.atStopM + fix.accuracyM;
}

function hasLeft(plan: TripPlan, track: Track, leg: LegState, approach: Approach): boolean {
  const fromM = plan.course.calls[plan.fromIndex].alongM;
  const pastM = track.alongM - fromM;
  if (pastM <= boarding.atStopM) return false;
  if (leg.sighting) return true;
  const gainedM = track.alongM - Math.max(fromM, track.lowM);
  // On a short ride, a bus that creeps would be there before it had outdone a stroll.
  const halfWayM = (plan.course.calls[plan.toIndex].alongM - fromM) / 2;
  if (gainedM > Math.min(boarding.strollM, Math.max(halfWayM, 2 * boarding.atStopM))) return true;
  if (gainedM > boarding.atStopM + approach.fix.accuracyM && isCarried(approach)) return true;
  // First seen well down the line: after waiting at the stop, or when the bus could be there.
  return pastM > boarding.strollM && (leg.wasAtStop || delaySOf(plan.course, track) >= -boarding.otherBusS);
}

/** Whether a rider who is off the line is on the bus, and not on their way to it. */
function hasSetOff(plan: TripPlan, leg: LegState, approach: Approach): boolean {
  const from = plan.course.calls[plan.fromIndex];
  const awayM = distanceM(from.stop, approach.fix);
  const isDue = approach.fix.at >= from.departure - boarding.earlyS * 1000;
  if (awayM <= boarding.strollM) return false;
  return isCarried(approach) ? leg.wasAtStop || isDue : leg.wasAtStop && isDue && awayM > 2 * boarding.strollM;
}

/** Whether a rider who gave only a route is on a run that has the stop still ahead, or had. */
function isBound(plan: LegPlan, track: Track, leg: LegState): boolean {
  const { course, toIndex } = runsOf(plan)[track.runIndex];
  const wasBound = leg.sighting?.runIndex === track.runIndex;
  return track.highM - track.alongM < boarding.strollM && (wasBound || track.lowM < course.calls[toIndex].alongM);
}

function sight(plan: LegPlan, { runIndex, alongM, at }: Track, { sighting: before, hasStrayed }: LegState): Sighting {
  const profile = profileOf(runsOf(plan)[runIndex].course);
  const elapsedS = before ? (at - before.at) / 1000 : 0;
  const movedM = before?.runIndex === runIndex ? alongM - before.alongM : NaN;
  const isContinued =
    movedM > -boarding.strollM - speed.walkMps * elapsedS && movedM < boarding.strollM + profile.topSpeedMps * elapsedS;
  if (!before || !isContinued) return { runIndex, alongM, at, startM: alongM, pace: NO_PACE };
  // A detour may be a short cut, which says nothing of the pace.
  const pace = hasStrayed ? before.pace : addStretch(before.pace, profile, before.alongM, alongM, elapsedS);
  return { runIndex, alongM, at, startM: before.startM, pace };
}
