import { MapPin } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import type { Route, Stop } from '../../../gtfs/types.ts';
import { routeHref, stopHref, departureHref } from '../../state/address.ts';
import { findAgain } from '../../state/saved/find-again.ts';
import { isOfOpenCity } from '../../state/saved/list.ts';
import type { Saved } from '../../state/saved/types.ts';
import { isRunning, leavesAt } from '../../state/departures.ts';
import { joinDetails, stopSide, stopZone } from '../../words/format.ts';
import { RouteBadge } from '../../ui/route-badge.tsx';
import { modeText } from '../../ui/rows.tsx';
import { useDepartures } from '../../ui/use-departures.ts';
import { useQuery } from '../../ui/use-query.ts';
import { When, whenText } from '../../ui/when.tsx';
import { firstWords } from '../../words/first.ts';

const DEPARTURES_SHOWN = 3;

export function savedName(item: Saved): string {
  if (item.kind === 'stop') return item.stop.name;
  if (item.kind === 'route') return item.route.longName || modeText(item.route);
  return firstWords.value.places.to(item.kind === 'bus' ? item.headsign : item.legs[item.legs.length - 1].to.name);
}

/** What every row starts with. It comes from what was saved, so it shows before any timetable is open. */
export function Label({
  item,
  remark,
  children,
}: {
  item: Saved;
  remark?: string;
  children?: ComponentChildren;
}): VNode {
  const routes = item.kind === 'trip' ? item.legs.map(({ route }) => route) : item.kind === 'stop' ? [] : [item.route];
  const start = item.kind === 'trip' ? item.legs[0].from : item.kind === 'bus' ? item.stop : null;
  const detail =
    item.kind === 'stop'
      ? joinDetails(stopSide(item.stop), item.stop.code)
      : start && firstWords.value.places.from(start.name);
  return (
    <>
      <span class="stack">{routes.length > 0 ? routes.map((route) => <RouteBadge route={route} />) : <MapPin />}</span>{' '}
      <span class="grow">
        <span class="name">{savedName(item)}</span> <span class="detail">{remark ?? detail}</span> {children}
      </span>{' '}
    </>
  );
}

function StopRow({ item, stop }: { item: Saved; stop: Stop }): VNode {
  const board = useDepartures(stop.id).board.value;
  const soon = board?.soon.filter(isRunning).slice(0, DEPARTURES_SHOWN) ?? [];
  const shown = soon.length === 0 && board?.next ? [board.next] : soon;
  return (
    <a class="row" href={stopHref(stop.id)}>
      <Label item={item}>
        <span class="badges">
          {shown.map((departure) => (
            <span class={departure.status === 'live' ? 'next live' : 'next'}>
              <RouteBadge route={departure.route} /> {whenText(leavesAt(departure), stopZone(departure))}{' '}
            </span>
          ))}
        </span>
      </Label>
    </a>
  );
}

function BusRow({ item, stop, route, headsign }: { item: Saved; stop: Stop; route: Route; headsign: string }): VNode {
  const next = useDepartures(stop.id, { routeId: route.id, headsign }).board.value?.next;
  return (
    <a class="row" href={next ? departureHref(next) : stopHref(stop.id)}>
      <Label item={item} />
      {next && <When at={leavesAt(next)} zone={stopZone(next)} isLive={next.status === 'live'} />}
    </a>
  );
}

const unusable = (item: Saved, remark?: string): VNode => (
  <div class="row">
    <Label item={item} remark={remark} />
  </div>
);

export function SavedRow({ item }: { item: Saved }): VNode {
  const isHere = isOfOpenCity(item);
  // A journey's row is not part of the first screen, so its code comes while its stops are looked for.
  const query = useQuery(
    async () =>
      isHere ? Promise.all([findAgain(item), item.kind === 'trip' ? import('./journey-row.tsx') : null]) : null,
    [isHere],
  );
  const [found, journeyCode] = query.value ?? [];
  if (!isHere) return unusable(item, item.city.name);
  if (!found) return unusable(item, query.status === 'failed' ? firstWords.value.common.failed : undefined);
  if (found.kind === 'gone') return unusable(item, firstWords.value.saved.gone(found.name));
  if (found.kind === 'stop') return <StopRow item={item} {...found} />;
  if (found.kind === 'bus') return <BusRow item={item} {...found} />;
  if (found.kind === 'trip') return journeyCode ? <journeyCode.JourneyRow item={item} {...found} /> : unusable(item);
  return (
    <a class="row" href={routeHref(found.route.id)}>
      <Label item={{ ...found, city: item.city }} />
    </a>
  );
}
