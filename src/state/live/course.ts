import type { LiveCourse, ServiceAlert } from '../../../gtfs/live/types.ts';
import type { Course } from '../../../gtfs/types.ts';
import { whileLive } from './watch.ts';

/**
 * Null once there is nothing fresh to say. A ride gives `toIndex`, its destination: the relay is then asked also
 * while the page is hidden, and not about the trips that come after.
 */
export function watchCourse(
  course: Course,
  onChange: (live: LiveCourse | null, alerts: ServiceAlert[]) => void,
  toIndex?: number,
): () => void {
  return whileLive(
    ({ followCourse }, source) => followCourse(source, course, toIndex, onChange),
    () => onChange(null, []),
  );
}
