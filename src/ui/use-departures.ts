import { MINUTE_MS } from '../../gtfs/clock.ts';
import { liveBoard } from '../../gtfs/live/apply.ts';
import type { LiveDeparture, ServiceAlert } from '../../gtfs/live/types.ts';
import type { Departure, Instant, RouteId, StopId } from '../../gtfs/types.ts';
import { now, thisMinute } from '../state/now.ts';
import { timetable } from '../state/timetable/client.ts';
import { isRunning, isToCome, leavesAt, BOARD_LOOK_BACK_MS } from '../state/departures.ts';
import { useLiveStop } from './use-live.ts';
import { useQuery, type Query } from './use-query.ts';

export const SOON_MINUTES = 30;
/** Enough to find one that runs behind a few that are cancelled. */
const LATER_COUNT = 4;

interface Board {
  /** In the next half hour, struck-out ones too. */
  soon: LiveDeparture[];
  /** The first that runs, however far off. */
  next: LiveDeparture | undefined;
}

interface Only {
  routeId?: RouteId;
  headsign?: string;
}

async function timetabled(stopId: StopId, minute: Instant, { routeId, headsign }: Only): Promise<Departure[]> {
  const until = minute + (SOON_MINUTES + 1) * MINUTE_MS;
  const [around, later] = await Promise.all([
    timetable.departures({ stopId, routeId, from: minute - BOARD_LOOK_BACK_MS, until }),
    timetable.nextDepartures({ stopId, routeId, headsign, from: until + 1, limit: LATER_COUNT }),
  ]);
  return [...around.filter((one) => headsign === undefined || one.headsign === headsign), ...later];
}

/** A stop's departures, with live times where there are any. */
export function useDepartures(stopId: StopId, only: Only = {}): { board: Query<Board>; alerts: ServiceAlert[] } {
  const minute = thisMinute.value;
  const query = useQuery(() => timetabled(stopId, minute, only), [stopId, minute, only.routeId, only.headsign]);
  const live = useLiveStop(stopId);
  const alerts = live?.alerts ?? [];
  if (query.status !== 'ready') return { board: query, alerts };
  const isWanted = ({ route, headsign }: Departure): boolean =>
    route.id === (only.routeId ?? route.id) && headsign === (only.headsign ?? headsign);
  const toCome = liveBoard(query.value, live, isWanted).filter((one) => isToCome(one, now.value));
  const soon = toCome.filter((one) => Math.min(one.scheduled, leavesAt(one)) <= now.value + SOON_MINUTES * MINUTE_MS);
  return { board: { status: 'ready', value: { soon, next: toCome.find(isRunning) } }, alerts };
}
