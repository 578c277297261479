import type { RouteId, StopId } from '../../gtfs/types.ts';
import type { SavedLeg } from '../state/saved/types.ts';

export interface LegIds {
  fromId: StopId;
  routeId: RouteId;
  toId: StopId;
}

export function idsOfLegs(legs: SavedLeg[]): LegIds[] {
  return legs.map(({ from, route, to }) => ({ fromId: from.id, routeId: route.id, toId: to.id }));
}

/** The city is named so that the link can say where it belongs when it is opened in another. */
export function planHref(legs: LegIds[], cityName: string): string {
  const fields = legs.flatMap(({ fromId, routeId, toId }) => [
    ['from', fromId],
    ['route', routeId],
    ['to', toId],
  ]);
  return `#/plan?${new URLSearchParams([...fields, ['city', cityName]])}`;
}

export function legsOfAddress(query: URLSearchParams): LegIds[] {
  const [routeIds, toIds] = [query.getAll('route'), query.getAll('to')];
  return query
    .getAll('from')
    .map((fromId, index) => ({ fromId, routeId: routeIds[index] ?? '', toId: toIds[index] ?? '' }));
}
