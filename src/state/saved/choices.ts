import type { Choice, Saved, SavedRoute, SavedStop } from './types.ts';

export function savedStop({ id, code, feedName, name, direction, lat, lon }: SavedStop): SavedStop {
  return { id, code, feedName, name, direction, lat, lon };
}

export function savedRoute({ id, name, longName, mode, color }: SavedRoute): SavedRoute {
  return { id, name, longName, mode, color };
}

/** Ids change between feeds, so a stop is known by its code, or else by its name and the way it faces. */
export const stopIdentity = (stop: SavedStop): unknown =>
  stop.code ?? [stop.feedName, stop.lat.toFixed(4), stop.lon.toFixed(4)];
const routeIdentity = (route: SavedRoute): unknown => [route.name, route.longName];

function identityOf(choice: Choice): unknown[] {
  switch (choice.kind) {
    case 'stop':
      return [stopIdentity(choice.stop)];
    case 'route':
      return [routeIdentity(choice.route)];
    case 'bus':
      return [stopIdentity(choice.stop), routeIdentity(choice.route), choice.headsign];
    case 'trip':
      return choice.legs.map(({ from, route, to }) => [stopIdentity(from), routeIdentity(route), stopIdentity(to)]);
  }
}

export function keyOf(item: Saved): string {
  return JSON.stringify([item.city.name, item.kind, identityOf(item)]);
}

export function indexIn(items: Saved[], item: Saved): number {
  const key = keyOf(item);
  return items.findIndex((other) => keyOf(other) === key);
}

export function without(items: Saved[], item: Saved): Saved[] {
  const key = keyOf(item);
  return items.filter((other) => keyOf(other) !== key);
}
