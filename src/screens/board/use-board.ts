import { useEffect, useState } from 'preact/hooks';
import { MINUTE_MS } from '../../../gtfs/clock.ts';
import type { ServiceAlert, StopLive } from '../../../gtfs/live/types.ts';
import type { Hub } from '../../../gtfs/query/hubs.ts';
import type { ServedStop, StopId } from '../../../gtfs/types.ts';
import { BOARD_LOOK_BACK_MS, isToCome } from '../../state/departures.ts';
import { watchStop } from '../../state/live/watch.ts';
import { now, thisMinute } from '../../state/now.ts';
import { timetable } from '../../state/timetable/client.ts';
import { useQuery, type Query } from '../../ui/use-query.ts';
import { mergedBoard, type BoardStop, type Listed } from './lists.ts';

export const AHEAD_MINUTES = 59;
/** Enough to find one that runs behind a few that are cancelled. */
const LATER_COUNT = 4;

export async function stopAndHub(id: StopId): Promise<{ stop: ServedStop; hub: Hub | null } | null> {
  const [stop, hub] = await Promise.all([timetable.stop(id), timetable.hub(id)]);
  return stop && { stop, hub };
}

export function useLiveStops(stops: BoardStop[]): (StopLive | null)[] {
  const [news, setNews] = useState(new Map<StopId, StopLive | null>());
  useEffect(() => {
    const watches = stops.map(({ id }) => watchStop(id, (live) => setNews((known) => new Map(known).set(id, live))));
    return () => {
      for (const stopWatching of watches) stopWatching();
      setNews(new Map());
    };
  }, [stops.map(({ id }) => id).join('\n')]);
  return stops.map(({ id }) => news.get(id) ?? null);
}

/** What is still to leave in the next hour, and a few after it. `stops` must not change. */
export function useBoard(stops: BoardStop[]): { board: Query<Listed[]>; alerts: ServiceAlert[] } {
  const minute = thisMinute.value;
  const query = useQuery(
    () =>
      timetable.board({
        stopIds: stops.map(({ id }) => id),
        from: minute - BOARD_LOOK_BACK_MS,
        until: minute + (AHEAD_MINUTES + 1) * MINUTE_MS,
        laterCount: LATER_COUNT,
      }),
    [minute],
  );
  const lives = useLiveStops(stops);
  const alerts = [...new Map(lives.flatMap((live) => live?.alerts ?? []).map((one) => [one.id, one])).values()];
  if (query.status !== 'ready') return { board: query, alerts };
  const all = mergedBoard(stops.map((stop, at) => ({ stop, departures: query.value[at], live: lives[at] })));
  return { board: { status: 'ready', value: all.filter((one) => isToCome(one, now.value)) }, alerts };
}
