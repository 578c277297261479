// A saved stop and a saved bus, with their next departures.
import type { VNode } from 'preact';
import { departureHref, stopHref } from '../../state/address.ts';
import { isRunning, leavesAt } from '../../state/departures.ts';
import type { FoundBus, FoundStop } from '../../state/saved/find-again.ts';
import type { Saved } from '../../state/saved/types.ts';
import { RouteBadge } from '../../ui/route-badge.tsx';
import { boardStopsOf, SOON_MINUTES, useBoard, within } from '../../ui/use-board.ts';
import { When, whenText } from '../../ui/when.tsx';
import { stopZone } from '../../words/format.ts';
import { Label } from './saved-row.tsx';

const DEPARTURES_SHOWN = 3;

export function SavedStopRow({ item, stop, members }: FoundStop & { item: Saved }): VNode {
  const running = useBoard(boardStopsOf(members)).board.value?.filter(isRunning) ?? [];
  const soon = within(SOON_MINUTES, running).slice(0, DEPARTURES_SHOWN);
  const shown = soon.length > 0 ? soon : running.slice(0, 1);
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

export function SavedBusRow({ item, stop, route, headsign }: FoundBus & { item: Saved }): VNode {
  const next = useBoard([stop], { routeId: route.id, headsign }).board.value?.find(isRunning);
  return (
    <a class="row" href={next ? departureHref(next) : stopHref(stop.id)}>
      <Label item={item} />
      {next && <When at={leavesAt(next)} zone={stopZone(next)} isLive={next.status === 'live'} />}
    </a>
  );
}
