import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RouteDirection, RouteVariant } from '../../../gtfs/query/types.ts';
import type { Route, Stop } from '../../../gtfs/types.ts';
import { routeHref, timesHref } from '../../state/address.ts';
import { replaceWith } from '../../state/router.ts';
import { setAlarmOnBoard } from '../../actions/set-alarm.ts';
import { focusCall } from '../../ui/call-list.tsx';
import { Select } from '../../ui/fields.tsx';
import { joinDetails } from '../../words/format.ts';
import { Header } from '../../ui/header.tsx';
import { ServiceAlerts } from '../../ui/live-notes.tsx';
import { routeColor } from '../../map/route-color.ts';
import { SettingAlarmNotes } from '../../ui/setting-alarm-notes.tsx';
import { useStopFilter } from '../../ui/stop-filter.tsx';
import { useServiceAlerts } from '../../ui/use-live.ts';
import { useScene } from '../../ui/use-scene.ts';
import { words } from '../../words/index.ts';

function variantName({ kind, headsign, via, stops, skipsStops }: RouteVariant, main: RouteVariant): string {
  const { routes: text, places } = words.value;
  const start = stops.at(0)?.stop.name;
  return joinDetails(
    places.to(headsign),
    kind !== 'main' && text.variant[skipsStops ? 'express' : kind],
    start && start !== main.stops.at(0)?.stop.name && places.from(start),
    via && text.via(via),
    text.stopCount(stops.length),
  );
}

function StopActions({
  route,
  stop,
  canBoard,
  canAlight,
}: {
  route: Route;
  stop: Stop;
  canBoard: boolean;
  canAlight: boolean;
}): VNode {
  const text = words.value.routes;
  return (
    <div class="chips">
      {canAlight && (
        <button class="button primary" onClick={() => void setAlarmOnBoard(route.id, stop)}>
          {text.wakeHere}
        </button>
      )}
      {canBoard && (
        <a class="button" href={timesHref(stop.id, { route: route.id })}>
          {text.seeTimes}
        </a>
      )}
    </div>
  );
}

interface RouteStopsProps {
  route: Route;
  direction: RouteDirection;
  directionIndex: number;
  variantIndex: number;
  /** Given for a rider on board: the list starts there, and one tap sets the alarm. */
  nextIndex?: number;
}

export function RouteStops({
  route,
  direction: { variants },
  directionIndex,
  variantIndex,
  nextIndex,
}: RouteStopsProps): VNode {
  const { routes: text, places, destination } = words.value;
  const variant = variants[variantIndex] ?? variants[0];
  const isOnBoard = nextIndex !== undefined;
  const stops = variant.stops.slice(nextIndex);
  const [open, setOpen] = useState<(typeof stops)[number]>();
  const alerts = useServiceAlerts(route.id);
  const filter = useStopFilter(stops.map(({ stop }) => stop));

  useScene(
    () => ({
      camera: {
        key: `route ${route.id} ${directionIndex} ${variantIndex}`,
        fit: isOnBoard ? stops.map(({ stop }) => stop) : variant.line,
      },
      route: { route, line: variant.line, ridden: variant.line, stops: stops.map(({ stop }) => stop) },
      selectedStop: open?.stop,
      onStopTap: focusCall,
    }),
    [variant, open],
  );

  return (
    <>
      <Header route={route} title={places.to(variant.headsign)} detail={route.longName} />
      <ServiceAlerts alerts={alerts} />
      {variants.length > 1 && (
        <Select
          isWide
          label={text.branch}
          value={String(variants.indexOf(variant))}
          names={Object.fromEntries(variants.map((one, index) => [index, variantName(one, variants[0])]))}
          onChange={(index) =>
            replaceWith(
              routeHref(route.id, { direction: directionIndex, variant: index, next: isOnBoard ? 0 : undefined }),
            )
          }
        />
      )}
      {isOnBoard && <h2>{destination.whereTo}</h2>}
      {isOnBoard && <SettingAlarmNotes />}
      {filter.field}
      <ol class="line" style={{ '--route': routeColor(route) }}>
        {stops
          .filter(({ stop }) => filter.matches(stop))
          .map((served) => (
            <li>
              <button
                class="row"
                data-stop={served.stop.id}
                data-station={served.stop.stationId}
                disabled={isOnBoard && !served.canAlight}
                aria-expanded={isOnBoard ? undefined : served === open}
                onClick={() =>
                  isOnBoard
                    ? void setAlarmOnBoard(route.id, served.stop)
                    : setOpen(served === open ? undefined : served)
                }
              >
                <span class="grow name">{served.stop.name}</span> <span class="aside detail">{served.stop.code}</span>
              </button>
              {served === open && <StopActions route={route} {...served} />}
            </li>
          ))}
      </ol>
    </>
  );
}
