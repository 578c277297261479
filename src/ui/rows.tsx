import type { VNode } from 'preact';
import type { Route, ServedStop } from '../../gtfs/types.ts';
import { routeHref, stopHref } from '../state/address.ts';
import { Breakable } from './breakable.tsx';
import { distance, joinDetails, stopSide } from '../words/format.ts';
import { RouteBadge, RouteBadges } from './route-badge.tsx';
import { firstWords } from '../words/first.ts';

export function trainText(number: string | undefined): string | undefined {
  return number && `${firstWords.value.modes.rail} ${number}`;
}

export function modeText({ mode, modeName }: Pick<Route, 'mode' | 'modeName'>): string {
  return modeName ?? firstWords.value.modes[mode];
}

/** A metro station and the bus stop above it often share a name. */
export function stopKind(stop: ServedStop): string | null {
  const route = stop.direction && !stop.isStation ? undefined : stop.routes.find(({ mode }) => mode !== 'bus');
  return route && route.mode !== 'other' ? modeText(route) : stopSide(stop);
}

export function StopLabel({ stop }: { stop: ServedStop }): VNode {
  return (
    <span class="grow">
      <span class="name">{stop.name}</span> <span class="detail">{joinDetails(stopKind(stop), stop.code)}</span>{' '}
      <RouteBadges routes={stop.routes} />
    </span>
  );
}

export function StopRow({ stop, distanceM }: { stop: ServedStop; distanceM?: number }): VNode {
  return (
    <li>
      <a class="row" href={stopHref(stop.id)}>
        <StopLabel stop={stop} /> {distanceM !== undefined && <span class="aside detail">{distance(distanceM)}</span>}
      </a>
    </li>
  );
}

export function RouteRow({ route }: { route: Route }): VNode {
  const mode = trainText(route.foundNumber) ?? modeText(route);
  const description = route.longName || route.termini;
  return (
    <li>
      <a class="row" href={routeHref(route.id)}>
        <RouteBadge route={route} />{' '}
        <span class="grow">
          <span class="name">
            <Breakable text={description || mode} />
          </span>{' '}
          {description && route.mode !== 'bus' && <span class="detail">{mode}</span>}
        </span>
      </a>
    </li>
  );
}
