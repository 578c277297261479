import type { LiveCourse } from '../live/types.ts';
import type { Course } from '../types.ts';
import type { RunNews } from './types.ts';

/** What live data says of a course, for each of its trips. */
export function newsOf({ parts }: Course, live: LiveCourse): RunNews[] {
  return parts.map(({ trip, firstCallIndex }, index) => ({
    trip,
    isCancelled: live.isCancelled && index === 0,
    calls: live.calls
      .slice(firstCallIndex, parts.at(index + 1)?.firstCallIndex)
      .map(({ arrival, departure, isSkipped }) => ({
        arrival,
        departure,
        canBoard: !isSkipped,
        canAlight: !isSkipped,
      })),
  }));
}
