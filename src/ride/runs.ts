import type { Course, CourseTo, Stop } from '../../gtfs/types.ts';
import type { LegState } from './state.ts';
import { THRESHOLDS } from './thresholds.ts';
import type { LegPlan } from './types.ts';

const { alert } = THRESHOLDS;

/** The runs that the rider may be on. Tracks and sightings name one by its place in this list. */
export function runsOf(plan: LegPlan): CourseTo[] {
  return plan.kind === 'trip' ? [plan] : plan.kind === 'onboard' ? plan.candidates : [];
}

/** The run as the rider chose it, or as the fixes have shown it. */
export function chosenRun(plan: LegPlan, leg: LegState): CourseTo | null {
  if (plan.kind === 'trip') return plan;
  return plan.kind === 'onboard' && leg.sighting ? plan.candidates[leg.sighting.runIndex] : null;
}

/** The run up to the call that the alarm is for: the one before the chosen call, if that is skipped. */
export function currentRun(plan: LegPlan, leg: LegState): CourseTo | null {
  const run = chosenRun(plan, leg);
  if (!run || !leg.live.skippedIndexes.includes(run.toIndex)) return run;
  const [first] = alternativesTo(run, plan, leg);
  return first < run.toIndex ? { course: run.course, toIndex: first } : run;
}

export function plannedDestination(plan: LegPlan): Stop {
  return plan.kind === 'trip' ? plan.course.calls[plan.toIndex].stop : plan.destination;
}

export function destinationOf(plan: LegPlan, leg: LegState): Stop {
  const run = currentRun(plan, leg);
  return run ? run.course.calls[run.toIndex].stop : plannedDestination(plan);
}

/** The calls at which the bus halts for riders, up to `toIndex`. The same stop twice in a row counts once. */
export function haltsBefore({ course, toIndex }: CourseTo, skippedIndexes: number[], count = Infinity): number[] {
  const halts: number[] = [];
  let laterStopId = course.calls[toIndex].stop.id;
  for (let index = toIndex - 1; index >= 0 && halts.length < count; index--) {
    const { stop, pickup, dropOff } = course.calls[index];
    if ((pickup === 'none' && dropOff === 'none') || stop.id === laterStopId || skippedIndexes.includes(index))
      continue;
    halts.push(index);
    laterStopId = stop.id;
  }
  return halts;
}

/** The place from which a call counts as behind the bus, which may halt some way from where the stop is mapped. */
export function behindM(course: Course, index: number, nextIndex: number): number {
  const { alongM } = course.calls[index];
  return alongM + Math.min(alert.behindM, alert.behindShare * (course.calls[nextIndex].alongM - alongM));
}

/** The place from which only `count` stops are left, the destination among them. */
export function stopsLeftFromM(run: CourseTo, skippedIndexes: number[], count: number): number {
  const halts = haltsBefore(run, skippedIndexes, count);
  return halts.length < count ? 0 : behindM(run.course, halts[count - 1], halts[count - 2] ?? run.toIndex);
}

/** The nearest calls on either side of the destination at which the rider can still get off. */
export function alternativesTo({ course, toIndex }: CourseTo, plan: LegPlan, leg: LegState): number[] {
  const firstIndex = plan.kind === 'trip' ? plan.fromIndex + 1 : 0;
  const open = course.calls
    .map((_, index) => index)
    .filter((index) => index >= firstIndex && course.calls[index].dropOff !== 'none')
    .filter((index) => !leg.live.skippedIndexes.includes(index) && course.calls[index].alongM >= leg.live.skippedFromM);
  return [open.findLast((index) => index < toIndex), open.find((index) => index > toIndex)].filter(
    (index) => index !== undefined,
  );
}
