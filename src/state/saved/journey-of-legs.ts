import type { Course, CoursePart } from '../../../gtfs/types.ts';
import type { LegPlan } from '../../ride/types.ts';
import { savedRoute, savedStop } from './choices.ts';
import type { SavedLeg, JourneyChoice } from './types.ts';

/** The trip that the vehicle is running as it leaves this call. */
export function partAt({ parts }: Course, callIndex: number): CoursePart {
  return parts.findLast(({ firstCallIndex }) => firstCallIndex <= callIndex) ?? parts[0];
}

/** Null unless every leg began at a known stop, since only then can it be ridden again. */
export function journeyOfLegs(legs: LegPlan[]): JourneyChoice | null {
  const saved = legs.flatMap((leg): SavedLeg[] => {
    if (leg.kind !== 'trip') return [];
    const { course, fromIndex, toIndex } = leg;
    const { route } = partAt(course, fromIndex);
    return [
      {
        from: savedStop(course.calls[fromIndex].stop),
        route: savedRoute(route),
        to: savedStop(course.calls[toIndex].stop),
      },
    ];
  });
  return saved.length > 0 && saved.length === legs.length ? { kind: 'trip', legs: saved } : null;
}
