import { ChevronRight } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { RouteDirection } from '../../../gtfs/query/types.ts';
import type { Route } from '../../../gtfs/types.ts';
import { routeHref } from '../../state/address.ts';
import { savedRoute } from '../../state/saved/choices.ts';
import { rememberChoice } from '../../state/saved/recents.ts';
import type { Choice } from '../../state/saved/types.ts';
import { timetable } from '../../state/timetable/client.ts';
import { joinDetails } from '../../words/format.ts';
import { Header } from '../../ui/header.tsx';
import { ServiceAlerts } from '../../ui/live-notes.tsx';
import { modeText } from '../../ui/rows.tsx';
import { Star } from '../../ui/star.tsx';
import { useServiceAlerts } from '../../ui/use-live.ts';
import { useQuery } from '../../ui/use-query.ts';
import { useScene } from '../../ui/use-scene.ts';
import { words } from '../../words/index.ts';
import { Found } from '../found.tsx';
import type { ScreenProps } from '../shell/screens.ts';
import { RouteStops } from './route-stops.tsx';
import { waysOf } from './ways.ts';

function Directions({ route, directions }: { route: Route; directions: RouteDirection[] }): VNode {
  const { routes: text, places } = words.value;
  const choice: Choice = { kind: 'route', route: savedRoute(route) };
  const alerts = useServiceAlerts(route.id);
  // Before the paint, as a later effect is dropped if the rider leaves at once.
  useLayoutEffect(() => rememberChoice(choice), []);
  useScene(() => {
    const main = directions.at(0)?.variants[0];
    if (!main) return null;
    const drawn = { route, line: main.line, ridden: main.line, stops: main.stops.map(({ stop }) => stop) };
    return { camera: { key: `route ${route.id}`, fit: main.line }, route: drawn };
  }, [directions]);
  const description = route.longName || route.termini;
  return (
    <>
      {' '}
      <Header
        route={route}
        title={description || modeText(route)}
        detail={joinDetails(description && modeText(route), route.agency)}
      >
        <Star choice={choice} />
      </Header>
      <ServiceAlerts alerts={alerts} />
      <h2>{text.whichWay}</h2>
      <ul class="list">
        {directions.flatMap((one, direction) =>
          waysOf(one).map((way) => (
            <li>
              <a class="row" href={routeHref(route.id, { direction, variant: one.variants.indexOf(way) || undefined })}>
                <span class="grow">
                  <span class="name">{places.to(way.headsign)}</span>{' '}
                  <span class="detail">
                    {joinDetails(places.from(way.stops[0]?.stop.name ?? ''), text.stopCount(way.stops.length))}
                  </span>
                </span>
                <ChevronRight />
              </a>
            </li>
          )),
        )}
      </ul>
    </>
  );
}

export default function RouteScreen({ address: { parts, query } }: ScreenProps): VNode {
  const found = useQuery(async () => {
    const route = await timetable.route(parts[0] ?? '');
    return route && { route, directions: await timetable.routeDirections(route.id) };
  }, []);
  const indexNamed = (name: string): number | undefined => (query.has(name) ? Number(query.get(name)) : undefined);
  const directionIndex = indexNamed('direction') ?? -1;
  return (
    <Found what="route" query={found}>
      {({ route, directions }) =>
        directions[directionIndex] ? (
          <RouteStops
            route={route}
            direction={directions[directionIndex]}
            directionIndex={directionIndex}
            variantIndex={indexNamed('variant') ?? 0}
            nextIndex={indexNamed('next')}
          />
        ) : (
          <Directions route={route} directions={directions} />
        )
      }
    </Found>
  );
}
