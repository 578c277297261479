import { distanceM } from '../../gtfs/geometry.ts';
import type { CourseTo, Instant } from '../../gtfs/types.ts';
import { advanceApproach, isCarried } from './approach.ts';
import { followBranch, followHalt } from './astray.ts';
import { addStretch, NO_PACE } from './pace.ts';
import { placesNear } from './places.ts';
import { alongMAt, delaySOf, plannedSAt, profileOf } from './profile.ts';
import type { Reading } from './receiver.ts';
import { currentRun, destinationOf, runsOf } from './runs.ts';
import type { Approach, Glimpse, LegState, Sighting, Track } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import { advanceTracks } from './tracks.ts';
import type { Fix, LegPlan, TripPlan } from './types.ts';

const { match, boarding, speed, direct, astray, lastResort } = THRESHOLDS;
/** Enough for a jump that has outlasted its doubt to start a new track at once. */
const OUTLASTED_WEIGHT = 5;

/** Works out from a fix whether the rider is waiting, riding along the line, or under way off it. */
export function follow(plan: LegPlan, before: LegState, { fix, kind }: Reading): LegState {
  if (fix.at < before.startedAt - THRESHOLDS.fix.freshS * 1000 || isOnLastUnknownHop(plan, before, fix)) return before;
  const run = currentRun(plan, before);
  if (kind === 'wide' && run) return { ...before, glimpse: glimpseOf(plan, before, run, fix) ?? before.glimpse };
  if (kind === 'wide' && isVaguer(fix, before.approach?.fix)) return before;

  const destination = destinationOf(plan, before);
  const approach = advanceApproach(before.approach, fix, destination);
  const leg: LegState & { approach: Approach } = {
    ...before,
    approach,
    glimpse: null,
    halt: followHalt(before.halt, fix),
  };
  if (plan.kind !== 'stop' && kind !== 'wide') placeOnLine(plan, leg, before, kind);
  if (plan.kind === 'trip') leg.branch = followBranch(plan, leg, fix);
  leg.abreast = run && leg.hasStrayed && !leg.branch ? abreastOf(plan, leg, run, fix) : null;

  if (plan.kind === 'trip' && isWaiting(leg)) {
    const awayM = Math.max(
      0,
      distanceM(fix, plan.course.calls[plan.fromIndex].stop) - boarding.atStopM - fix.accuracyM,
    );
    leg.waitingAt = Math.max(leg.waitingAt ?? fix.at, fix.at);
    leg.readyAt = leg.waitingAt + (1000 * awayM) / speed.vehicleMps;
    leg.halt = null;
  } else {
    const isOnLine = run && leg.sighting && !leg.hasStrayed;
    const leftM = isOnLine
      ? run.course.calls[run.toIndex].alongM - (leg.sighting?.alongM ?? 0)
      : distanceM(fix, destination);
    if (leftM < (leg.headway?.leftM ?? Infinity) - lastResort.headwayM) leg.headway = { leftM, at: fix.at };
  }
  return leg;
}

/** Writes to `leg`, which must be this step's own copy. */
function placeOnLine(
  plan: LegPlan,
  leg: LegState & { approach: Approach },
  before: LegState,
  kind: Reading['kind'],
): void {
  const { approach } = leg;
  const { fix } = approach;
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
    if (isAboard ? isForward : isAtStop) approach.plannedM = distanceM(fix, destinationOf(plan, before));
  } else {
    leg.offLineSince ??= fix.at;
    const isDetour = fix.at - leg.offLineSince >= match.detourS * 1000 || kind === 'outlasted';
    leg.hasStrayed ||= isDetour && (leg.sighting !== null || plan.kind !== 'trip' || hasSetOff(plan, leg, approach));
  }
}

/** Until when the last fix that told something counts as the present. */
export function seenUntil({ sighting, hasStrayed, approach }: LegState): Instant {
  const seenAt = sighting && !hasStrayed ? sighting.at : (approach?.fix.at ?? -Infinity);
  return seenAt + THRESHOLDS.fix.freshS * 1000;
}

/** Nobody knows the way to a misplaced stop, so from the last sound one on, fixes say nothing of it. */
function isOnLastUnknownHop(plan: LegPlan, leg: LegState, fix: Fix): boolean {
  const run = currentRun(plan, leg);
  if (!run?.course.calls[run.toIndex].isMisplaced) return false;
  const { calls } = run.course;
  const soundIndex = Math.max(
    0,
    calls.findLastIndex((call, index) => index < run.toIndex && !call.isMisplaced),
  );
  const reachedM = leg.sighting?.alongM ?? (plan.kind === 'trip' ? calls[plan.fromIndex].alongM : -Infinity);
  const hasReached = reachedM >= calls[soundIndex].alongM - boarding.atStopM;
  return hasReached && distanceM(fix, calls[soundIndex].stop) > boarding.atStopM + fix.accuracyM;
}

function glimpseOf(plan: LegPlan, leg: LegState, run: CourseTo, fix: Fix): Glimpse | null {
  if (leg.glimpse && isVaguer(fix, leg.glimpse)) return null;
  const { course, toIndex } = run;
  const leastM = leg.sighting?.alongM ?? (plan.kind === 'trip' ? course.calls[plan.fromIndex].alongM : 0);
  const near = placesNear(course, fix, fix.accuracyM / 2).map((place) => place.alongM);
  const ahead = near.filter((alongM) => alongM >= leastM - fix.accuracyM);
  if (ahead.length === 0) return null;
  const rearM = Math.min(...ahead) - fix.accuracyM;
  const frontM = Math.min(Math.max(...ahead) + fix.accuracyM, course.calls[toIndex].alongM);
  // An alarm may be set from somewhere down the line, long before the bus could be there.
  const isFromStop = leg.sighting !== null || leg.wasAtStop || leg.glimpse?.isFromStop === true || rearM <= leastM;
  const isAboard = isFromStop || delaySOf(course, { alongM: rearM, at: fix.at }) >= -boarding.otherBusS;
  return { at: fix.at, accuracyM: fix.accuracyM, rearM: isAboard && rearM > leastM ? rearM : null, frontM, isFromStop };
}

/** The nearest place on the line that a vehicle could have drawn level with since it left it. */
function abreastOf(plan: LegPlan, leg: LegState, { course }: CourseTo, fix: Fix): LegState['abreast'] {
  const from = plan.kind === 'trip' ? plan.course.calls[plan.fromIndex] : null;
  const left = leg.sighting ?? (from && { alongM: from.alongM, at: leg.waitingAt ?? from.departure });
  if (!left) return null;
  const profile = profileOf(course);
  const reachS = (fix.at - left.at) / 1000 / (1 - direct.shortcutShare) + direct.shortcutS;
  const reachM = alongMAt(profile, plannedSAt(profile, left.alongM) + reachS);
  const [nearest] = placesNear(course, fix, astray.abreastM / match.corridor)
    .filter(({ alongM }) => alongM >= left.alongM && alongM <= reachM)
    .sort((a, b) => a.misfit - b.misfit);
  return nearest ? { alongM: nearest.alongM, at: fix.at } : null;
}

/** Only of a chosen trip: the rider has not been seen to leave. */
export function isWaiting(leg: LegState): boolean {
  return !leg.sighting && !leg.hasStrayed;
}

/** Whether an earlier fix, however far the rider may since have gone, still says more than this one. */
function isVaguer(fix: Fix, earlier: { at: Instant; accuracyM: number } | undefined): boolean {
  return earlier !== undefined && fix.accuracyM > earlier.accuracyM + (direct.blindMps * (fix.at - earlier.at)) / 1000;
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
  if (!before || before.isTold || !isContinued) return { runIndex, alongM, at, startM: alongM, pace: NO_PACE };
  // A detour may be a short cut, which says nothing of the pace.
  const pace = hasStrayed ? before.pace : addStretch(before.pace, profile, before.alongM, alongM, elapsedS);
  return { runIndex, alongM, at, startM: before.startM, pace };
}
