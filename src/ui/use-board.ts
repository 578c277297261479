import { MINUTE_MS } from '../../gtfs/clock.ts';
import type { ServiceAlert } from '../../gtfs/live/types.ts';
import { LOOK_BACK_MS, type BoardQuery } from '../../gtfs/query/board.ts';
import type { HubMember } from '../../gtfs/query/hubs.ts';
import type { Departure } from '../../gtfs/types.ts';
import { isToCome, leavesAt, mergedBoard, type BoardStop, type Listed } from '../state/departures.ts';
import { now, thisMinute } from '../state/now.ts';
import { timetable } from '../state/timetable/client.ts';
import { useLiveStops } from './use-live.ts';
import { useQuery, type Query } from './use-query.ts';

export const SOON_MINUTES = 30;
export const AHEAD_MINUTES = 59;
/** Enough to find one that runs behind a few that are cancelled. */
const LATER_COUNT = 4;

export const boardStopsOf = (members: HubMember[]): BoardStop[] => members.filter(({ canBoard }) => canBoard);

/** By the timetable or by live data, whichever is sooner. */
export function within(minutes: number, departures: Listed[]): Listed[] {
  return departures.filter((one) => Math.min(one.scheduled, leavesAt(one)) <= now.value + minutes * MINUTE_MS);
}

/** What is still to leave in the next hour, and a few after it. `isHeard` once the relay has answered for every stop. */
export function useBoard(
  stops: BoardStop[],
  only: Pick<BoardQuery, 'routeId' | 'headsign'> = {},
): { board: Query<Listed[]>; alerts: ServiceAlert[]; isHeard: boolean } {
  const minute = thisMinute.value;
  const stopIds = stops.map(({ id }) => id);
  const query = useQuery(async () => {
    const [from, until] = [minute - LOOK_BACK_MS, minute + (AHEAD_MINUTES + 1) * MINUTE_MS];
    return { stops, lists: await timetable.board({ ...only, stopIds, from, until, laterCount: LATER_COUNT }) };
  }, [minute, JSON.stringify([stopIds, only])]);
  const lives = useLiveStops(stopIds);
  const alerts = [
    ...new Map([...lives.values()].flatMap((live) => live?.alerts ?? []).map((one) => [one.id, one])).values(),
  ];
  const isHeard = stopIds.every((id) => lives.has(id));
  if (query.status !== 'ready') return { board: query, alerts, isHeard };
  const { stops: asked, lists } = query.value;
  const isWanted = ({ route, headsign }: Departure): boolean =>
    route.id === (only.routeId ?? route.id) && headsign === (only.headsign ?? headsign);
  const parts = asked.map((stop, at) => ({ stop, departures: lists[at], live: lives.get(stop.id) ?? null }));
  const toCome = mergedBoard(parts, isWanted).filter((one) => isToCome(one, now.value));
  return { board: { status: 'ready', value: toCome }, alerts, isHeard };
}
