import { useEffect } from 'preact/hooks';
import { MINUTE_MS } from '../../gtfs/clock.ts';
import { liveBoard } from '../../gtfs/live/apply.ts';
import type { LiveDeparture } from '../../gtfs/live/types.ts';
import { LOOK_BACK_MS } from '../../gtfs/query/board.ts';
import type { Connection } from '../../gtfs/query/types.ts';
import { fixedLegOf } from '../actions/plan-address.ts';
import { isRunning, leavesAt } from '../state/departures.ts';
import { now, thisMinute } from '../state/now.ts';
import { followPosition } from '../state/position.ts';
import { canReach, walkToMs } from '../state/reach.ts';
import type { FoundLeg } from '../state/saved/find-again.ts';
import { timetable } from '../state/timetable/client.ts';
import { clockTime, stopZone } from '../words/format.ts';
import { words } from '../words/index.ts';
import { useLiveStop } from './use-live.ts';
import { useQuery, type Query } from './use-query.ts';

/** `walkMs` is as `walkToMs` gives it. */
export type LiveConnection = Connection & { departure: LiveDeparture; walkMs: number };

/** The buses for a leg that the rider can still reach, soonest first, without any that is cancelled. */
export function useConnections(leg: FoundLeg): Query<LiveConnection[]> {
  useEffect(() => followPosition({ ask: false }), []);
  const walkMs = walkToMs(leg.from);
  const from = thisMinute.value - LOOK_BACK_MS;
  const readyAt = thisMinute.value + Math.ceil(walkMs / MINUTE_MS) * MINUTE_MS;
  const query = useQuery(() => timetable.legConnections(fixedLegOf(leg), { from, readyAt }), [leg, from, readyAt]);
  const live = useLiveStop(leg.from.id);
  if (query.status !== 'ready') return query;
  const departures = query.value.map(({ departure }) => departure);
  // A stop's answer does not say where an added trip goes.
  const value = liveBoard(departures, live, () => false)
    .filter((one) => isRunning(one) && canReach(one, walkMs))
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
