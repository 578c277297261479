import { MapPin } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { routeHref } from '../../state/address.ts';
import { findAgain } from '../../state/saved/find-again.ts';
import { isOfOpenCity } from '../../state/saved/list.ts';
import type { Saved } from '../../state/saved/types.ts';
import { late } from '../../ui/late.tsx';
import { RouteBadge } from '../../ui/route-badge.tsx';
import { modeText } from '../../ui/rows.tsx';
import { useQuery } from '../../ui/use-query.ts';
import { firstWords } from '../../words/first.ts';
import { joinDetails, stopSide } from '../../words/format.ts';

const SavedStopRow = late(async () => (await import('./departure-rows.tsx')).SavedStopRow);
const SavedBusRow = late(async () => (await import('./departure-rows.tsx')).SavedBusRow);
const JourneyRow = late(async () => (await import('./journey-row.tsx')).JourneyRow);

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

const unusable = (item: Saved, remark?: string): VNode => (
  <div class="row">
    <Label item={item} remark={remark} />
  </div>
);

export function SavedRow({ item }: { item: Saved }): VNode {
  const isHere = isOfOpenCity(item);
  const query = useQuery(async () => (isHere ? findAgain(item) : null), [isHere]);
  const found = query.value;
  if (!isHere) return unusable(item, item.city.name);
  if (!found) return unusable(item, query.status === 'failed' ? firstWords.value.common.failed : undefined);
  if (found.kind === 'gone') return unusable(item, firstWords.value.saved.gone(found.name));
  if (found.kind === 'stop') return <SavedStopRow item={item} {...found} />;
  if (found.kind === 'bus') return <SavedBusRow item={item} {...found} />;
  if (found.kind === 'trip') return <JourneyRow item={item} {...found} />;
  return (
    <a class="row" href={routeHref(found.route.id)}>
      <Label item={{ ...found, city: item.city }} />
    </a>
  );
}
