import type { NearbyStop } from '../../gtfs/query/types.ts';
import type { Instant } from '../../gtfs/types.ts';
import type { SavedLeg } from '../state/saved/types.ts';
import { timetable } from '../state/timetable/client.ts';
import type { LegIds } from './plan-address.ts';

const AROUND = { radiusM: 500, limit: 16 };
/** Another route is offered only where it saves the rider this much walking. */
const OTHER_ROUTE_COST_M = 600;

async function legBack({ from, route, to }: SavedLeg, now: Instant): Promise<LegIds | null> {
  const [origins, targets] = await Promise.all([timetable.nearby(to, AROUND), timetable.nearby(from, AROUND)]);
  const waysBetween = (origin: NearbyStop, target: NearbyStop): (LegIds & { costM: number })[] =>
    origin.routes
      .filter(({ id }) => origin.id !== target.id && target.routes.some((other) => other.id === id))
      .map(({ id, name }) => ({
        fromId: origin.id,
        routeId: id,
        toId: target.id,
        costM: origin.distanceM + target.distanceM + (name === route.name ? 0 : OTHER_ROUTE_COST_M),
      }));
  const ways = origins.flatMap((origin) => targets.flatMap((target) => waysBetween(origin, target)));
  for (const { fromId, routeId, toId } of ways.sort((a, b) => a.costM - b.costM)) {
    const [runs] = await timetable.connections({ fromStopId: fromId, toStopId: toId, routeId, from: now, limit: 1 });
    if (runs) return { fromId, routeId, toId };
  }
  return null;
}

/** The way home starts across the street, so each leg is looked for among the stops around its two ends. */
export async function journeyBack(legs: SavedLeg[], now: Instant): Promise<LegIds[] | null> {
  const back = await Promise.all(legs.toReversed().map((leg) => legBack(leg, now)));
  return back.every((leg) => leg !== null) ? back : null;
}
