import type { ComponentChildren, VNode } from 'preact';
import { walkS } from '../../../gtfs/journey/walking.ts';
import { liveBoard } from '../../../gtfs/live/apply.ts';
import { lineOf, type NearbyLine } from '../../../gtfs/query/lines-near.ts';
import type { LatLon } from '../../../gtfs/types.ts';
import { departureHref, stopHref } from '../../state/address.ts';
import { isRunning, isToCome, leavesAt } from '../../state/departures.ts';
import { now, thisMinute } from '../../state/now.ts';
import { afterOtherQuestions, timetable } from '../../state/timetable/client.ts';
import { RouteBadge } from '../../ui/route-badge.tsx';
import { useLiveStop } from '../../ui/use-live.ts';
import { useQuery } from '../../ui/use-query.ts';
import { isSoon, When } from '../../ui/when.tsx';
import { distance, joinDetails, minutesUntil, stopZone } from '../../words/format.ts';
import { words } from '../../words/index.ts';

const LINE_COUNT = 10;
const LATER_COUNT = 2;
/** Nearer than this, the rider is at the stop, whatever GPS says. */
const AT_STOP_M = 50;

function LineRow({ line: { stop, departures }, isRiderThere }: { line: NearbyLine; isRiderThere: boolean }): VNode {
  const text = words.value.nearby;
  const live = useLiveStop(stop.id);
  const toCome = liveBoard(departures, live, (added) => lineOf(added) === lineOf(departures[0])).filter(
    (one) => isRunning(one) && isToCome(one, now.value),
  );
  const reachedAt = isRiderThere && stop.distanceM > AT_STOP_M ? now.value + walkS(stop.distanceM) * 1000 : -Infinity;
  const reachable = toCome.filter((one) => leavesAt(one) >= reachedAt);
  const next = reachable.at(0);
  const minutesTo = (at: number): number => minutesUntil(at, now.value);
  const laterMin = reachable
    .slice(1, 1 + LATER_COUNT)
    .map(leavesAt)
    .filter(isSoon)
    .map(minutesTo);
  const missed = toCome.findLast((one) => leavesAt(one) < reachedAt);
  const { route, headsign } = next ?? departures[0];
  return (
    <li>
      <a class="row" href={next ? departureHref(next) : stopHref(stop.id)}>
        <RouteBadge route={route} />{' '}
        <span class="grow">
          <span class="name">{headsign}</span>{' '}
          <span class="detail">
            {joinDetails(
              stop.name,
              isRiderThere && stop.distanceM > AT_STOP_M && distance(stop.distanceM),
              missed && text.outOfReach(minutesTo(leavesAt(missed))),
              !next && text.noneSoon,
            )}
          </span>
        </span>{' '}
        {next && (
          <When
            at={leavesAt(next)}
            zone={stopZone(next)}
            isLive={next.status === 'live'}
            then={laterMin.length > 0 ? text.then(laterMin.join(', ')) : undefined}
          />
        )}
      </a>
    </li>
  );
}

interface NearbyLinesProps {
  point: LatLon;
  /** False where the point is only where the map has been dragged to. */
  isRiderThere: boolean;
  /** The stops, which are drawn only once the lines are, so that nothing moves under a thumb. */
  children: ComponentChildren;
}

export function NearbyLines({ point, isRiderThere, children }: NearbyLinesProps): VNode | null {
  const minute = thisMinute.value;
  const lines = useQuery(async () => {
    await afterOtherQuestions();
    return timetable.linesNear({ point, now: minute, limit: LINE_COUNT });
  }, [point, minute]);
  if (lines.status === 'loading') return null;
  return (
    <>
      {lines.value && lines.value.length > 0 && (
        <>
          <ul class="list lines">
            {lines.value.map((line) => (
              <LineRow key={lineOf(line.departures[0])} line={line} isRiderThere={isRiderThere} />
            ))}
          </ul>
          <h2>{words.value.nearby.stops}</h2>
        </>
      )}
      {children}
    </>
  );
}
