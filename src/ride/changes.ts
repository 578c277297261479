import { advanceApproach } from './approach.ts';
import { currentRun, chosenRun } from './runs.ts';
import type { Ride } from './state.ts';
import type { LegPlan } from './types.ts';

/** Moves the alarm to another call of the same run, and arms it afresh. A call that cannot be left at changes nothing. */
export function withDestination(ride: Ride, toIndex: number): Ride {
  const { plan, state } = ride;
  const legPlan = plan.legs[state.legIndex];
  const run = chosenRun(legPlan, state.leg);
  const call = run?.course.calls[toIndex];
  const firstIndex = legPlan.kind === 'trip' ? legPlan.fromIndex + 1 : 0;
  if (!run || !call || call.dropOff === 'none' || toIndex < firstIndex || toIndex === run.toIndex) return ride;

  const { sighting, tracks, approach, given } = state.leg;
  const changed: LegPlan =
    legPlan.kind === 'trip'
      ? { ...legPlan, toIndex }
      : { kind: 'onboard', destination: call.stop, candidates: [{ course: run.course, toIndex }] };
  const leg = {
    ...state.leg,
    sighting: sighting && { ...sighting, runIndex: 0 },
    tracks: tracks.filter((track) => track.runIndex === (sighting?.runIndex ?? 0)).map((t) => ({ ...t, runIndex: 0 })),
  };
  // Choosing the stop that already stands in for a skipped one must not ring for it twice.
  const isMoved = toIndex !== currentRun(legPlan, state.leg)?.toIndex;
  const rearmed = {
    approach: approach && advanceApproach(null, approach.fix, call.stop),
    given: given.filter((kind) => kind === 'cancelled'),
    hasSoundedNext: false,
    arrivedAt: null,
    shownArrival: null,
  };
  return {
    plan: { ...plan, legs: plan.legs.with(state.legIndex, changed) },
    state: {
      ...state,
      leg: isMoved ? { ...leg, ...rearmed } : leg,
      ringing: isMoved || state.ringing === 'skipped' ? null : state.ringing,
    },
  };
}
