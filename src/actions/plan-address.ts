import type { FixedLeg } from '../../gtfs/journey/fixed-legs.ts';
import type { FoundLeg } from '../state/saved/find-again.ts';
import type { SavedLeg } from '../state/saved/types.ts';

export type LegIds = Required<FixedLeg>;

export function fixedLegOf({ from, route, to }: FoundLeg): FixedLeg {
  return { fromId: from.id, routeId: route?.id, toId: to.id };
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
