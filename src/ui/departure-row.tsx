import type { VNode } from 'preact';
import type { LiveDeparture } from '../../gtfs/live/types.ts';
import type { BoardMarks } from '../../gtfs/query/board.ts';
import { departureHref } from '../state/address.ts';
import { isRunning, leavesAt } from '../state/departures.ts';
import { now } from '../state/now.ts';
import { clockTime, joinDetails, minutesUntil, stopZone } from '../words/format.ts';
import { RouteBadge } from './route-badge.tsx';
import { trainText } from './rows.tsx';
import { isSoon, When } from './when.tsx';
import { words } from '../words/index.ts';

export function liveRemark({ status, delayS, isAdded }: LiveDeparture): string | null {
  const { live } = words.value;
  if (status === 'cancelled' || status === 'skipped') return live[status];
  // With no timetable to keep, it is neither late nor on time.
  if (isAdded) return live.added;
  return delayS === null ? null : live.delay(Math.round(delayS / 60));
}

interface DepartureRowProps {
  departure: LiveDeparture & BoardMarks;
  /** The next few of its line, where one row stands for the line. */
  later?: (LiveDeparture & BoardMarks)[];
  /** In a list of a whole day, every row gives its clock time. */
  showsClock?: boolean;
  isNextLeg?: boolean;
}

export function DepartureRow({ departure, later = [], showsClock, isNextLeg }: DepartureRowProps): VNode {
  const { route, headsign, platform, pickup, isExact, wheelchair, number } = departure;
  const { stop: text, board, nearby } = words.value;
  const at = leavesAt(departure);
  const zone = stopZone(departure);
  const hasCountdown = !showsClock && isRunning(departure);
  const laterMin = later.map((one) => minutesUntil(leavesAt(one), now.value));
  const last = later.find(({ isLast }) => isLast);
  const detail = joinDetails(
    trainText(number),
    hasCountdown && isSoon(at) && clockTime(at, zone),
    liveRemark(departure),
    !isExact && text.approximate,
    platform && text.platform(platform),
    departure.isLast ? board.last : last && board.lastAt(clockTime(leavesAt(last), zone)),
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
        <When
          at={at}
          zone={zone}
          isLive={departure.status === 'live'}
          then={later.length > 0 ? nearby.then(laterMin.join(', ')) : undefined}
        />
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
