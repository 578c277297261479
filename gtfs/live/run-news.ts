import type { Journey, JourneyQuery, RunNews } from '../journey/types.ts';
import type { TripRef } from '../types.ts';
import type { Outlook } from './outlook.ts';
import { callsOfPart } from './predict.ts';
import { runKey, type RunPrediction } from './run-prediction.ts';

function newsFor(prediction: RunPrediction, trip: TripRef): RunNews[] {
  const course = prediction.timetable.course(trip);
  if (!course) return [];
  const run = prediction.outlookFor(trip);
  const calls = callsOfPart(course, 0).map((call, index) => {
    const outlook: Partial<Outlook> = run?.outlooks.at(index) ?? {};
    const { arrival = null, departure = null, isSkipped, isPickupWithdrawn, isDropOffWithdrawn } = outlook;
    const isOpen =
      !isSkipped && !prediction.closures.closes(call.stop.id, course.parts[0], departure ?? call.departure);
    const isToCome = index >= (run?.passedCount ?? 0);
    return {
      arrival,
      departure,
      canBoard: isOpen && isToCome && !isPickupWithdrawn,
      canAlight: isOpen && !isDropOffWithdrawn,
    };
  });
  const hasNews = run !== null || calls.some(({ canAlight }) => !canAlight);
  return hasNews ? [{ trip, isCancelled: run?.update?.isCancelled ?? false, calls }] : [];
}

/** A closure or a detour names no run, so each run that a plan uses is looked up, until the plan stands. */
export function planWithLive(prediction: RunPrediction, query: JourneyQuery): Journey[] {
  const { snapshot, runs, timetable } = prediction;
  const known = new Map<string, RunNews[]>();
  function learn(trips: TripRef[]): boolean {
    const fresh = trips.filter((trip) => !known.has(runKey(trip)));
    for (const trip of fresh) known.set(runKey(trip), newsFor(prediction, trip));
    return fresh.some((trip) => known.get(runKey(trip))?.length);
  }
  learn(snapshot.updates.flatMap((update) => timetable.runsOf(update.run.tripId ?? '', runs.dateOf(update) ?? '')));
  for (;;) {
    const journeys = timetable.plan({ ...query, live: [...known.values()].flat() });
    const ridden = journeys.flatMap(({ legs }) => legs.flatMap((leg) => (leg.kind === 'ride' ? [leg.trip] : [])));
    if (!learn(ridden)) return journeys;
  }
}
