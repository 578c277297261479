import type { ComponentChildren, VNode } from 'preact';
import { lineOf } from '../../../gtfs/query/board.ts';
import type { NearbyLine } from '../../../gtfs/query/lines-near.ts';
import { departureHref, stopHref } from '../../state/address.ts';
import { isRunning, isToCome, leavesAt, mergedBoard } from '../../state/departures.ts';
import { now } from '../../state/now.ts';
import { canReach, walkToMs } from '../../state/reach.ts';
import { RouteBadge } from '../../ui/route-badge.tsx';
import { trainText } from '../../ui/rows.tsx';
import { Answer } from '../../ui/states.tsx';
import { useLiveStop } from '../../ui/use-live.ts';
import type { Query } from '../../ui/use-query.ts';
import { isSoon, lastOfDayText, When } from '../../ui/when.tsx';
import { firstWords } from '../../words/first.ts';
import { distance, joinDetails, minutesUntil, stopZone } from '../../words/format.ts';

const LATER_COUNT = 2;

function LineRow({ line: { stop, departures }, isRiderThere }: { line: NearbyLine; isRiderThere: boolean }): VNode {
  const text = firstWords.value.home;
  const live = useLiveStop(stop.id);
  const toCome = mergedBoard([{ stop, departures, live }], (added) => lineOf(added) === lineOf(departures[0])).filter(
    (one) => isRunning(one) && isToCome(one, now.value),
  );
  const walkMs = isRiderThere ? walkToMs(stop) : 0;
  const reachable = toCome.filter((one) => canReach(one, walkMs));
  const next = reachable.at(0);
  const later = reachable.slice(1, 1 + LATER_COUNT).filter((one) => isSoon(leavesAt(one)));
  const missed = toCome.findLast((one) => !canReach(one, walkMs));
  const { route, headsign } = next ?? departures[0];
  return (
    <li>
      <a class="row" href={next ? departureHref(next) : stopHref(stop.id)}>
        <RouteBadge route={route} />{' '}
        <span class="grow">
          <span class="name">{headsign}</span>{' '}
          <span class="detail">
            {joinDetails(trainText(next?.number), stop.name, walkMs > 0 && distance(stop.distanceM))}
          </span>{' '}
          <span class="detail">
            {joinDetails(
              missed && text.outOfReach(minutesUntil(leavesAt(missed), now.value)),
              lastOfDayText(reachable.slice(0, 1 + LATER_COUNT)),
              !next && text.noneSoon,
            )}
          </span>
        </span>{' '}
        {next && (
          <When at={leavesAt(next)} zone={stopZone(next)} isLive={next.status === 'live'} later={later.map(leavesAt)} />
        )}
      </a>
    </li>
  );
}

interface NearbyLinesProps {
  lines: Query<NearbyLine[]>;
  /** False where the lines are those around where the map has been dragged to. */
  isRiderThere: boolean;
  /** The stops, which are drawn only once the lines are, so that nothing moves under a thumb. */
  children: ComponentChildren;
}

export function NearbyLines({ lines, isRiderThere, children }: NearbyLinesProps): VNode {
  const text = firstWords.value.home;
  return (
    <>
      <Answer to={lines}>
        {(list) =>
          list.length === 0 ? (
            <p class="footnote">{text.noLines}</p>
          ) : (
            <ul class="list" aria-label={text.departures}>
              {list.map((line) => (
                <LineRow key={lineOf(line.departures[0])} line={line} isRiderThere={isRiderThere} />
              ))}
            </ul>
          )
        }
      </Answer>
      {lines.status !== 'loading' && (
        <>
          <h2>{text.stops}</h2>
          {children}
        </>
      )}
    </>
  );
}
