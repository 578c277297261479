import { Route as RouteIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { bearingDeg, distanceM } from '../../gtfs/geometry.ts';
import type { RouteFit } from '../../gtfs/query/types.ts';
import type { LatLon } from '../../gtfs/types.ts';
import { hrefOf, routeHref } from '../state/address.ts';
import { now } from '../state/now.ts';
import { position } from '../state/position.ts';
import { STREET_ZOOM } from '../state/scene.ts';
import { timetable } from '../state/timetable/client.ts';
import { Header } from '../ui/header.tsx';
import { RouteBadge } from '../ui/route-badge.tsx';
import { Answer, Empty } from '../ui/states.tsx';
import { useQuery } from '../ui/use-query.ts';
import { useScene } from '../ui/use-scene.ts';
import { WithLocation } from '../ui/with-location.tsx';
import { words } from '../words/index.ts';

/** Beyond this, a step between two points is a jump and says nothing of the heading. */
const LONGEST_STEP_M = 1000;

/** The phone's own heading where it gives one, else the way that the rider last moved. */
function useHeadingDeg(point: LatLon): number | null {
  const last = useRef<{ point: LatLon; headingDeg: number | null }>({ point, headingDeg: null });
  if (last.current.point !== point) {
    const isStep = distanceM(last.current.point, point) < LONGEST_STEP_M;
    last.current = { point, headingDeg: isStep ? bearingDeg(last.current.point, point) : null };
  }
  return position.peek()?.headingDeg ?? last.current.headingDeg;
}

function FitRow({ fit: { route, headsign, directionIndex, variantIndex, nextStopIndex } }: { fit: RouteFit }): VNode {
  return (
    <li>
      <a
        class="row"
        href={routeHref(route.id, { direction: directionIndex, variant: variantIndex, next: nextStopIndex })}
      >
        <RouteBadge route={route} /> <span class="name">{words.value.places.to(headsign)}</span>
      </a>
    </li>
  );
}

function Suggestions({ point }: { point: LatLon }): VNode {
  const headingDeg = useHeadingDeg(point);
  // Not at every fix: a list that reshuffles each second cannot be tapped on a moving bus.
  const query = useQuery(
    () => timetable.routesPassing({ point, accuracyM: position.peek()?.accuracyM ?? 0, headingDeg, now: Date.now() }),
    [now.value, headingDeg === null],
  );
  useScene(
    () => ({ camera: { key: `on board ${point.lat} ${point.lon}`, centre: point, zoom: STREET_ZOOM } }),
    [query.value],
  );
  return (
    <Answer to={query}>
      {(fits) =>
        fits.length === 0 ? (
          <Empty text={words.value.onBoard.none} />
        ) : (
          <ul class="list">
            {fits.map((fit) => (
              <FitRow key={`${fit.route.id} ${fit.directionIndex} ${fit.variantIndex}`} fit={fit} />
            ))}
          </ul>
        )
      }
    </Answer>
  );
}

export default function OnBoard(): VNode {
  const text = words.value.onBoard;
  return (
    <>
      <Header title={words.value.menu.onBoard} detail={text.which} />
      <WithLocation reason={text.whyLocation}>{(point) => <Suggestions point={point} />}</WithLocation>
      <a class="row action" href={hrefOf(['routes'])}>
        <RouteIcon />
        <span class="name">{text.allRoutes}</span>
      </a>
    </>
  );
}
