import { MINUTE_MS } from '../../gtfs/clock.ts';
import { applyLive } from '../../gtfs/live/apply.ts';
import type { LiveDeparture } from '../../gtfs/live/types.ts';
import type { Connection } from '../../gtfs/query/types.ts';
import { thisMinute, now } from '../state/now.ts';
import { connectionsOf, type FoundLeg } from '../state/saved/find-again.ts';
import { isRunning, isToCome, leavesAt } from '../state/departures.ts';
import { useLiveStop } from './use-live.ts';
import { useQuery, type Query } from './use-query.ts';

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
