import type { VNode } from 'preact';
import type { Route } from '../../gtfs/types.ts';
import { routeColor, textColorOn } from '../map/route-color.ts';

export type BadgedRoute = Pick<Route, 'name' | 'color' | 'mode'>;

const MOST_BADGES = 6;

export function RouteBadge({ route }: { route: BadgedRoute }): VNode {
  const background = routeColor(route);
  return (
    <span class="badge" style={{ background, color: textColorOn(background) }}>
      {route.name}
    </span>
  );
}

export function RouteBadges({ routes }: { routes: BadgedRoute[] }): VNode {
  // Some feeds list a line once for each of its variants.
  const named = [...new Map(routes.map((route) => [route.name, route])).values()];
  return (
    <span class="badges">
      {named.slice(0, MOST_BADGES).map((route) => (
        <>
          <RouteBadge route={route} />{' '}
        </>
      ))}
      {named.length > MOST_BADGES && <span class="detail">+{named.length - MOST_BADGES}</span>}
    </span>
  );
}
