import { Footprints } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { MINUTE_MS } from '../../../gtfs/clock.ts';
import { distanceM } from '../../../gtfs/geometry.ts';
import { walkS } from '../../../gtfs/journey/walking.ts';
import type { Instant, Stop } from '../../../gtfs/types.ts';
import { boardedPart, placeName } from '../../alarm/change-text.ts';
import { rideZone } from '../../alarm/ride-time.ts';
import { routeColor } from '../../map/route-color.ts';
import type { Boarding, RideView } from '../../ride/types.ts';
import { RouteBadge } from '../../ui/route-badge.tsx';
import { trainText } from '../../ui/rows.tsx';
import { clockTime, dayName, joinDetails, minutesUntil } from '../../words/format.ts';
import { words } from '../../words/index.ts';
import { zoneText } from '../../words/zones.ts';
import './timeline.css';

const walkText = (durationS: number): string => words.value.ride.walk(Math.max(1, Math.ceil(durationS / 60)));

/** When the vehicle leaves, from where, and when to set off for it. */
export function BoardingLine({ view, boarding }: { view: RideView; boarding: Boarding }): VNode | null {
  const text = words.value.ride;
  const { now, plan, legIndex } = view;
  const { stop, leavesAt, setOffAt } = boarding;
  const leg = plan.legs[legIndex];
  if (leg.kind !== 'trip') return null;
  const { route, number } = boardedPart(leg);
  const name = trainText(number) ?? route.name;
  const zone = rideZone(plan, stop);
  const time = (at: Instant): string => clockTime(at, zone ?? plan.city?.zone);
  const minutes = minutesUntil(leavesAt, now);
  const isOverdue = now - leavesAt >= MINUTE_MS;
  const setOff = setOffAt !== null && !isOverdue && (setOffAt > now ? text.setOffBy(time(setOffAt)) : text.setOffNow);
  return (
    <div class="boarding">
      <p class="leaves">
        {isOverdue
          ? text.wasDue(name, time(leavesAt))
          : minutes >= 60
            ? text.leavesAt(name, time(leavesAt))
            : text.leavesIn(name, minutes)}
      </p>
      <p>
        {joinDetails(
          minutes >= 60 && dayName(leavesAt, now, zone ?? plan.city?.zone),
          zoneText(zone),
          text.waitingAt(placeName(stop)),
          boarding.walkS > 0 && walkText(boarding.walkS),
          setOff,
        )}
      </p>
    </div>
  );
}

interface MomentProps {
  kind: 'board' | 'alight' | 'end';
  time: string;
  zone: string | null;
  color?: string;
  children: ComponentChildren;
}

function Moment({ kind, time, zone, color, children }: MomentProps): VNode {
  return (
    <li class={kind} style={{ '--route': color }}>
      <span class="time">{time}</span>{' '}
      <span class="what">
        {children} {zone && <span class="detail">{zone}</span>}
      </span>
    </li>
  );
}

function WalkStep({ durationS }: { durationS: number }): VNode {
  return (
    <li class="walk">
      <span class="time" />
      <span class="what">
        <Footprints /> {walkText(durationS)}
      </span>
    </li>
  );
}

function LegSteps({ view, index }: { view: RideView; index: number }): VNode {
  const text = words.value.ride;
  const { plan, legIndex, boarding, change, destinations } = view;
  const leg = plan.legs[index];
  const crossesZones = plan.legs.some(
    (one) => one.kind === 'trip' && [one.fromIndex, one.toIndex].some((call) => one.course.calls[call].stop.zoneName),
  );
  const clock = (at: Instant | null, stop: Stop): Pick<MomentProps, 'time' | 'zone'> => {
    if (at === null) return { time: '', zone: null };
    const zone = rideZone(plan, stop) ?? plan.city?.zone;
    return { time: clockTime(at, zone), zone: crossesZones ? zoneText(zone) : null };
  };
  const isCurrent = index === legIndex;
  const isLast = index === plan.legs.length - 1;
  const { name } = destinations[index];
  if (leg.kind !== 'trip') {
    return (
      <Moment kind={isLast ? 'end' : 'alight'} {...clock(isCurrent ? view.arrival : null, destinations[index])}>
        {name}
      </Moment>
    );
  }
  const [from, to] = [leg.course.calls[leg.fromIndex], leg.course.calls[leg.toIndex]];
  const { route, headsign } = boardedPart(leg);
  const color = routeColor(route);
  const nextChange = index === legIndex + 1 ? change : null;
  const departure = (isCurrent ? boarding : nextChange)?.leavesAt ?? from.departure;
  const isLost = change?.outlook === 'missed' || change?.outlook === 'cancelled';
  const arrival = isCurrent ? view.arrival : isLost ? null : to.arrival + departure - from.departure;
  const toStopS = isCurrent
    ? (boarding?.walkS ?? 0)
    : leg.stayOn
      ? 0
      : walkS(distanceM(destinations[index - 1], from.stop));
  const walkAfter = isLast ? leg.walkAfter : undefined;
  return (
    <>
      {toStopS > 0 && <WalkStep durationS={toStopS} />}
      {(!isCurrent || boarding) && (
        <Moment kind="board" {...clock(departure, from.stop)} color={color}>
          <RouteBadge route={route} /> {headsign}{' '}
          {nextChange && nextChange.outlook !== 'fine' && <b class="outlook">{text.outlooks[nextChange.outlook]}</b>}{' '}
          {!isCurrent && <span class="detail">{leg.stayOn ? text.stayOn : placeName(from.stop)}</span>}
        </Moment>
      )}
      <Moment kind={isLast && !walkAfter ? 'end' : 'alight'} {...clock(arrival, to.stop)} color={color}>
        {name}
      </Moment>
      {walkAfter && (
        <>
          <WalkStep durationS={walkAfter.durationS} />
          <Moment kind="end" {...clock(arrival && arrival + walkAfter.durationS * 1000, to.stop)}>
            {'name' in walkAfter.to ? walkAfter.to.name : text.journeyEnd}
          </Moment>
        </>
      )}
    </>
  );
}

/** What is left of the journey. Where that is only the stop, the countdown has said it all. */
export function Timeline({ view }: { view: RideView }): VNode | null {
  const { plan, legIndex, boarding, wayOut, phase } = view;
  const leg = plan.legs[legIndex];
  const hasMore = boarding || legIndex < plan.legs.length - 1 || (leg.kind === 'trip' && leg.walkAfter);
  if (!hasMore || wayOut || phase === 'passed') return null;
  return (
    <ol class="timeline" aria-label={words.value.ride.timeline}>
      {plan.legs.map((_, index) => index >= legIndex && <LegSteps key={index} view={view} index={index} />)}
    </ol>
  );
}
