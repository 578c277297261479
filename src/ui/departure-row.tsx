import type { VNode } from 'preact';
import type { LiveDeparture } from '../../gtfs/live/types.ts';
import { departureHref } from '../state/address.ts';
import { isRunning, leavesAt, type Listed } from '../state/departures.ts';
import { clockTime, joinDetails, stopZone } from '../words/format.ts';
import { RouteBadge } from './route-badge.tsx';
import { trainText } from './rows.tsx';
import { isSoon, lastOfDayText, When } from './when.tsx';
import { words } from '../words/index.ts';

export function liveRemark({ status, delayS, isAdded }: LiveDeparture): string | null {
  const { live } = words.value;
  if (status === 'cancelled' || status === 'skipped') return live[status];
  // With no timetable to keep, it is neither late nor on time.
  if (isAdded) return live.added;
  return delayS === null ? null : live.delay(Math.round(delayS / 60));
}

interface DepartureRowProps {
  departure: Listed;
  /** The next few of its line, where one row stands for the line. */
  later?: Listed[];
  /** In a list of a whole day, every row gives its clock time. */
  showsClock?: boolean;
  isNextLeg?: boolean;
}

export function DepartureRow({ departure, later = [], showsClock, isNextLeg }: DepartureRowProps): VNode {
  const { route, headsign, platform, pickup, isExact, wheelchair, number } = departure;
  const text = words.value.stop;
  const at = leavesAt(departure);
  const zone = stopZone(departure);
  const hasCountdown = !showsClock && isRunning(departure);
  const detail = joinDetails(
    trainText(number),
    hasCountdown && isSoon(at) && clockTime(at, zone),
    platform && text.platform(platform),
    liveRemark(departure),
    !isExact && text.approximate,
    lastOfDayText([departure, ...later]),
    (pickup === 'phone' || pickup === 'driver') && text.pickup[pickup],
    wheelchair === 'no' && text.noWheelchair,
  );
  const content = (
    <>
      <RouteBadge route={route} />{' '}
      <span class="grow">
        <span class="name">{headsign}</span> <span class="detail">{detail}</span>
      </span>{' '}
      {hasCountdown ? (
        <When at={at} zone={zone} isLive={departure.status === 'live'} later={later.map(leavesAt)} />
      ) : (
        <b class="aside">{clockTime(at, zone)}</b>
      )}
    </>
  );
  return (
    <li>
      {isRunning(departure) ? (
        <a class="row" href={departureHref(departure, isNextLeg)}>
          {content}
        </a>
      ) : (
        <div class="row struck">{content}</div>
      )}
    </li>
  );
}

export function DepartureList({
  departures,
  ...options
}: { departures: LiveDeparture[] } & Omit<DepartureRowProps, 'departure'>): VNode {
  return (
    <ul class="list">
      {departures.map((departure) => (
        <DepartureRow key={departureHref(departure)} departure={departure} {...options} />
      ))}
    </ul>
  );
}
