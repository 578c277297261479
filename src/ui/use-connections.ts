import { useEffect } from 'preact/hooks';
import { MINUTE_MS } from '../../gtfs/clock.ts';
import { distanceM } from '../../gtfs/geometry.ts';
import { walkS } from '../../gtfs/journey/walking.ts';
import { liveBoard } from '../../gtfs/live/apply.ts';
import type { LiveDeparture } from '../../gtfs/live/types.ts';
import type { Connection } from '../../gtfs/query/types.ts';
import type { Stop } from '../../gtfs/types.ts';
import { fixedLegOf } from '../actions/plan-address.ts';
import { BOARD_LOOK_BACK_MS, isRunning, isToCome, leavesAt } from '../state/departures.ts';
import { now, thisMinute } from '../state/now.ts';
import { followPosition, position, riderPoint } from '../state/position.ts';
import type { FoundLeg } from '../state/saved/find-again.ts';
import { timetable } from '../state/timetable/client.ts';
import { clockTime, stopZone } from '../words/format.ts';
import { words } from '../words/index.ts';
import { useLiveStop } from './use-live.ts';
import { useQuery, type Query } from './use-query.ts';

/** Any nearer, the rider may well be at the stop already. */
const AT_STOP_M = 75;
/** Any further, they are not about to walk there. */
const LONGEST_WALK_M = 2000;
const OLDEST_FIX_MS = 10 * MINUTE_MS;

/** `walkMs` is 0 for a rider who is at the stop, or is not known to be within a walk of it. */
export type LiveConnection = Connection & { departure: LiveDeparture; walkMs: number };

function walkToMs(stop: Stop): number {
  const [fix, point] = [position.value, riderPoint.value];
  if (!fix || !point || now.value - fix.receivedAt > OLDEST_FIX_MS) return 0;
  const awayM = distanceM(point, stop);
  return awayM > Math.max(AT_STOP_M, fix.accuracyM) && awayM <= LONGEST_WALK_M ? walkS(awayM) * 1000 : 0;
}

/** The buses for a leg that the rider can still reach, soonest first, without any that is cancelled. */
export function useConnections(leg: FoundLeg): Query<LiveConnection[]> {
  useEffect(() => followPosition({ ask: false }), []);
  const walkMs = walkToMs(leg.from);
  const from = thisMinute.value - BOARD_LOOK_BACK_MS;
  const readyAt = thisMinute.value + Math.ceil(walkMs / MINUTE_MS) * MINUTE_MS;
  const query = useQuery(() => timetable.legConnections(fixedLegOf(leg), { from, readyAt }), [leg, from, readyAt]);
  const live = useLiveStop(leg.from.id);
  if (query.status !== 'ready') return query;
  const departures = query.value.map(({ departure }) => departure);
  const canReach = (one: LiveDeparture): boolean =>
    walkMs > 0 ? now.value + walkMs <= leavesAt(one) : isToCome(one, now.value);
  // A stop's answer does not say where an added trip goes.
  const value = liveBoard(departures, live, () => false)
    .filter((one) => isRunning(one) && canReach(one))
    .flatMap((departure) => {
      const planned = query.value.find((one) => one.departure.trip === departure.trip);
      return planned
        ? { ...planned, departure, walkMs, arrival: planned.arrival + leavesAt(departure) - departure.scheduled }
        : [];
    });
  return { status: 'ready', value };
}

/** Null where there is no walk to the stop. */
export function whenToLeave({ departure, walkMs }: LiveConnection): string | null {
  if (walkMs === 0) return null;
  const text = words.value.plan;
  const [leaveAt, walkMinutes] = [leavesAt(departure) - walkMs, Math.ceil(walkMs / MINUTE_MS)];
  return leaveAt - now.value < MINUTE_MS
    ? text.leaveNow(walkMinutes)
    : text.leaveBy(clockTime(leaveAt, stopZone(departure)), walkMinutes);
}
