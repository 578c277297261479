import { MAX_RUNS_PER_QUESTION } from '../../../gtfs/live/addresses.ts';
import type { StopAnswer, TripAnswer } from '../../../gtfs/live/answers.ts';
import { liveCourse } from '../../../gtfs/live/course.ts';
import type { LiveCourse, ServiceAlert, StopLive } from '../../../gtfs/live/types.ts';
import type { Course, RouteId, StopId } from '../../../gtfs/types.ts';
import { listen, type Source } from './poller.ts';

/** Passes a value on only if it differs from the last, as the pollers speak every few seconds. */
function onlyChanges<Value>(onChange: (value: Value) => void): (value: Value) => void {
  let last: string | undefined;
  return (value) => {
    const text = JSON.stringify(value);
    if (text === last) return;
    last = text;
    onChange(value);
  };
}

export function followStop(source: Source, id: StopId, onChange: (live: StopLive | null) => void): () => void {
  const tell = onlyChanges(onChange);
  return listen(source, { kind: 'stops', id }, false, ({ answer, isFresh, clockAheadMs, alerts }) => {
    if (isFresh && answer?.madeAt) {
      tell({ madeAt: answer.madeAt + clockAheadMs, clockAheadMs, calls: (answer as StopAnswer).calls, alerts });
    } else tell(alerts.length > 0 ? { madeAt: null, clockAheadMs, calls: [], alerts } : null);
  });
}

export function followRoute(source: Source, id: RouteId, onChange: (alerts: ServiceAlert[]) => void): () => void {
  const tell = onlyChanges(onChange);
  return listen(source, { kind: 'routes', id }, false, ({ alerts }) => tell(alerts));
}

export function followCourse(
  source: Source,
  course: Course,
  toIndex: number | undefined,
  onChange: (live: LiveCourse | null, alerts: ServiceAlert[]) => void,
): () => void {
  const parts = course.parts.filter((part) => part.firstCallIndex <= (toIndex ?? Infinity));
  const runs = parts.slice(0, MAX_RUNS_PER_QUESTION).map((part) => part.trip);
  const tell = onlyChanges<Parameters<typeof onChange>>((news) => onChange(...news));
  return listen(source, { kind: 'trips', runs }, toIndex !== undefined, ({ answer, clockAheadMs, alerts }) =>
    tell([answer && liveCourse(course, answer as TripAnswer, Date.now(), clockAheadMs), alerts]),
  );
}
