import { MINUTE_MS } from '../../gtfs/clock.ts';
import { applyLive } from '../../gtfs/live/apply.ts';
import type { LiveDeparture, ServiceAlert } from '../../gtfs/live/types.ts';
import type { Departure, Instant, RouteId, StopId } from '../../gtfs/types.ts';
import { now, thisMinute } from '../state/now.ts';
import { timetable } from '../state/timetable/client.ts';
import { isRunning, isToCome, leavesAt, BOARD_LOOK_BACK_MS } from '../state/departures.ts';
import { useLiveStop } from './use-live.ts';
import { useQuery, type Query } from './use-query.ts';
import type { Connection } from '../../gtfs/query/types.ts';
import { connectionsOf, type FoundLeg } from '../state/saved/find-again.ts';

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
  const toCome = applyLive(query.value, live).filter((one) => isToCome(one, now.value));
  const soon = toCome.filter((one) => Math.min(one.scheduled, leavesAt(one)) <= now.value + SOON_MINUTES * MINUTE_MS);
  return { board: { status: 'ready', value: { soon, next: toCome.find(isRunning) } }, alerts };
}

/** A bus this late may still be to come, where live data says so. */
const LOOK_BACK_MS = 20 * MINUTE_MS;
const LOOKED_UP_COUNT = 24;

export type LiveConnection = Connection & { departure: LiveDeparture };

/** The buses still to come for a leg, soonest first, without any that is cancelled. */
export function useConnections(leg: FoundLeg): Query<LiveConnection[]> {
  const minute = thisMinute.value;
  const query = useQuery(() => connectionsOf(leg, minute - LOOK_BACK_MS, LOOKED_UP_COUNT), [leg, minute]);
  const live = useLiveStop(leg.from.id);
  if (query.status !== 'ready') return query;
  const value = query.value
    .map((connection) => {
      const [departure] = applyLive([connection.departure], live);
      return { ...connection, departure, arrival: connection.arrival + leavesAt(departure) - departure.scheduled };
    })
    .filter(({ departure }) => isRunning(departure) && isToCome(departure, now.value));
  return { status: 'ready', value: value.sort((a, b) => leavesAt(a.departure) - leavesAt(b.departure)) };
}
