import { useEffect, useState } from 'preact/hooks';
import type { LiveCourse, ServiceAlert, StopLive } from '../../gtfs/live/types.ts';
import type { Course, RouteId, StopId } from '../../gtfs/types.ts';
import { watchCourse, watchServiceAlerts, watchStop } from '../state/live/watch.ts';

type Watch<Subject, News> = (subject: Subject, onChange: (news: News) => void) => () => void;

function useWatch<Subject, News>(watch: Watch<Subject, News>, subject: Subject | undefined): News | undefined {
  const [latest, setLatest] = useState<{ subject: Subject; news: News }>();
  useEffect(
    () => (subject === undefined ? undefined : watch(subject, (news) => setLatest({ subject, news }))),
    [subject],
  );
  return latest?.subject === subject ? latest?.news : undefined;
}

export function useLiveStops(stopIds: StopId[]): ReadonlyMap<StopId, StopLive | null> {
  const [news, setNews] = useState(new Map<StopId, StopLive | null>());
  useEffect(() => {
    const watches = stopIds.map((id) => watchStop(id, (live) => setNews((known) => new Map(known).set(id, live))));
    return () => {
      for (const stopWatching of watches) stopWatching();
      setNews(new Map());
    };
  }, [JSON.stringify(stopIds)]);
  return news;
}

export function useLiveStop(stopId: StopId): StopLive | null {
  return useLiveStops([stopId]).get(stopId) ?? null;
}

export function useServiceAlerts(routeId: RouteId | undefined): ServiceAlert[] {
  return useWatch<RouteId, ServiceAlert[]>(watchServiceAlerts, routeId) ?? [];
}

interface CourseNews {
  live: LiveCourse | null;
  alerts: ServiceAlert[];
}

export function useLiveCourse(course: Course | undefined, fromIndex?: number): CourseNews {
  const watch: Watch<Course, CourseNews> = (subject, onChange) =>
    watchCourse(subject, (live, alerts) => onChange({ live, alerts }), undefined, undefined, fromIndex);
  return useWatch(watch, course) ?? { live: null, alerts: [] };
}
