import type { TripPlan } from '../../../src/ride/types.ts';
import { planOf } from '../legs.ts';
import { alarm, Tally } from './rules.ts';
import { journeys, type StudyContext } from './sets.ts';

/** A journey's bus has left by this long after the alarm is set. */
const BOARDED_MS = 300_000;

/** The written journeys, for a rider who is on board and gives only the route and the stop, or only the stop. */
export async function noTrip(context: StudyContext): Promise<void> {
  const tally = new Tally();
  for await (const { condition, timetable, line, arrival } of journeys(context, ['clear', 'canyon', 'tunnel'])) {
    const { course, toIndex } = (await planOf(timetable, line)).legs[0] as TripPlan;
    const destination = course.calls[toIndex].stop;
    const script = { start: line.start + BOARDED_MS, end: arrival, fixes: line.fixes };
    // A phone that is already underground gives nothing to find the run by.
    if (!line.fixes.some(([at]) => at >= script.start && at <= arrival)) continue;
    const candidates = timetable.coursesTowards({
      routeId: course.parts[0].route.id,
      stopId: destination.id,
      now: script.start,
    });
    const truth = { start: script.start, arrival, atPrevious: line.atPrevious };
    tally.add(condition, 'on board', {
      ...truth,
      outcome: alarm({ kind: 'onboard', destination, candidates }, script),
    });
    tally.add(condition, 'stop alone', { ...truth, outcome: alarm({ kind: 'stop', destination }, script) });
  }
  tally.print();
}
