import { distanceM } from '../../gtfs/geometry.ts';
import type { CourseTo, Instant } from '../../gtfs/types.ts';
import { placesNear, type Place } from './places.ts';
import { plannedSAt, profileOf, delaySOf } from './profile.ts';
import { runsOf } from './runs.ts';
import type { Track } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { Fix, LegPlan } from './types.ts';

const { match, boarding, speed } = THRESHOLDS;
/** Less than this is the width of the road, and says nothing about which pass of the line the rider is on. */
const FREE_MISFIT = 0.3;
/** Only breaks ties: of two runs that fit alike, the rider is taken to be on the one that arrives sooner. */
const COST_PER_METRE_TO_GO = 1e-6;

/**
 * One step of a Viterbi search: each place near the fix continues the track that explains it best, or starts a new one,
 * and each track may also ignore the fix. `weight` is how much the fix says that the one before did not.
 */
export function advanceTracks(plan: LegPlan, tracks: Track[], fix: Fix, weight: number): Track[] {
  const next: Track[] = [];
  const continued: Track[] = [];
  runsOf(plan).forEach((run, runIndex) => {
    for (const place of placesFor(plan, run, fix)) {
      let cost = (tracks.length > 0 ? match.restartCost : 0) + startCost(plan, run, place, fix);
      let parent: Track | null = null;
      for (const track of tracks) {
        if (track.runIndex !== runIndex) continue;
        const total = track.cost + moveCost(plan, run, track, place, fix, weight);
        if (total < cost) [cost, parent] = [total, track];
      }
      const misfit = Math.max(0, place.misfit - FREE_MISFIT);
      if (parent && misfit === 0) continued.push(parent);
      const { alongM } = place;
      next.push({
        runIndex,
        alongM,
        at: fix.at,
        highM: parent ? Math.max(alongM, walkedBackM(parent, fix)) : alongM,
        lowM: parent ? Math.min(alongM, parent.lowM) : alongM,
        cost: cost + Math.min(1, weight) * misfit,
      });
    }
  });
  for (const track of tracks) {
    if (!continued.includes(track)) next.push({ ...track, cost: track.cost + weight * match.ignoreCost });
  }
  return keepBest(next, fix.at);
}

function placesFor(plan: LegPlan, run: CourseTo, fix: Fix): Place[] {
  const places = placesNear(run.course, fix, fix.accuracyM);
  if (plan.kind !== 'trip') return places;
  // A bay or a platform may be far from the line as it is drawn.
  const { stop, alongM } = plan.course.calls[plan.fromIndex];
  const isAtStop = distanceM(stop, fix) <= boarding.atStopM;
  const isCovered = places.some((place) => Math.abs(place.alongM - alongM) <= place.noiseM && place.misfit < 1);
  return isAtStop && !isCovered ? [...places, { alongM, noiseM: boarding.atStopM, misfit: 0 }] : places;
}

function startCost(plan: LegPlan, { course, toIndex }: CourseTo, place: Place, fix: Fix): number {
  const fromM = plan.kind === 'trip' ? course.calls[plan.fromIndex].alongM : -Infinity;
  if (Math.abs(place.alongM - fromM) <= boarding.strollM) return 0;
  const offTimetable = Math.abs(delaySOf(course, { alongM: place.alongM, at: fix.at })) / match.timetableSlackS;
  const leftM = course.calls[toIndex].alongM - place.alongM;
  const isOutside = place.alongM < fromM || leftM < 0;
  return 1 + Math.log1p(offTimetable) + (isOutside ? match.timetableCost : leftM * COST_PER_METRE_TO_GO);
}

function moveCost(plan: LegPlan, run: CourseTo, track: Track, place: Place, fix: Fix, weight: number): number {
  const profile = profileOf(run.course);
  const elapsedS = (fix.at - track.at) / 1000;
  const beyondReachM = Math.max(0, Math.abs(place.alongM - track.alongM) - profile.topSpeedMps * elapsedS);
  if (beyondReachM > 2 * match.corridor * place.noiseM) return Infinity;
  const backM = Math.max(0, walkedBackM(track, fix) - place.alongM);

  // A rider at the boarding stop is not expected to move before the bus is due.
  const from = plan.kind === 'trip' ? plan.course.calls[plan.fromIndex] : null;
  const movesAt = from && track.alongM < from.alongM + boarding.strollM ? Math.max(track.at, from.departure) : track.at;
  const expectedS = Math.max(0, fix.at - movesAt) / 1000;
  const plannedS = plannedSAt(profile, place.alongM) - plannedSAt(profile, track.alongM);
  const offTimetable = (plannedS - expectedS) / (match.timetableSlackS / 2 + match.gapSlack * expectedS);
  return (
    (beyondReachM / place.noiseM) ** 2 / 2 +
    Math.min(1, weight) * Math.min(match.backwardCost, (backM / place.noiseM) ** 2) +
    Math.min(match.timetableCost, Math.log1p(offTimetable ** 2))
  );
}

function walkedBackM(track: Track, fix: Fix): number {
  return track.highM - (speed.walkMps * (fix.at - track.at)) / 1000;
}

function keepBest(tracks: Track[], now: Instant): Track[] {
  if (tracks.length > 1) tracks.sort((a, b) => a.cost - b.cost);
  const leastCost = tracks[0]?.cost ?? 0;
  // Tracks that ignore the fix are cheap at first, and would crowd out the new one that explains it.
  let staleTracks = 0;
  const kept = tracks
    .filter((track) => track.at === now || ++staleTracks <= match.tracks / 2)
    .filter((track, rank) => rank < match.tracks && track.cost - leastCost < 2 * match.restartCost);
  for (const track of kept) track.cost -= leastCost;
  return kept;
}
