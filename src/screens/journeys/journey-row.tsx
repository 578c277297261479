import { AlarmClock, ChevronDown, ChevronRight, Footprints, Rss } from 'lucide-preact';
import type { VNode } from 'preact';
import { MINUTE_MS } from '../../../gtfs/clock.ts';
import type { Journey, JourneyLeg, RideLeg } from '../../../gtfs/journey/types.ts';
import type { Stop } from '../../../gtfs/types.ts';
import { setPlannedAlarm } from '../../actions/planned-alarm.ts';
import { now } from '../../state/now.ts';
import { RouteBadge } from '../../ui/route-badge.tsx';
import { isSoon } from '../../ui/when.tsx';
import { cityZone, clockTime, dayName, distance, joinDetails, minutesUntil, stopZone } from '../../words/format.ts';
import { words } from '../../words/index.ts';
import { timeAt, zoneText } from '../../words/zones.ts';
import { isStop } from './spots.ts';
import { ridesOf } from './use-journeys.ts';
import './journeys.css';

/** A shorter walk is only the way across a stop or a platform. */
const NOTABLE_WALK_M = 30;

const isNotable = (leg: JourneyLeg): boolean => leg.kind === 'ride' || leg.distanceM >= NOTABLE_WALK_M;

/** The first and last stops of some legs, whose clocks a walk's other end shares. */
function endStops(legs: JourneyLeg[]): (Stop | undefined)[] {
  const stops = legs.flatMap(({ from, to }) => [from, to]).filter(isStop);
  return [stops.at(0), stops.at(-1)];
}

export const arrivalTime = ({ arrival, legs }: Journey): string => timeAt(arrival, endStops(legs)[1]);

/** Null where both ends are on the city's clock. */
function zonesText(legs: JourneyLeg[]): string | null {
  const zones = endStops(legs).map((stop) => stopZone(stop));
  return zones.some(Boolean) ? [...new Set(zones.map((zone) => zoneText(zone ?? cityZone.value)))].join(' – ') : null;
}

function duration({ departure, arrival }: Journey | JourneyLeg): string {
  return words.value.time.minutes(Math.max(1, Math.round((arrival - departure) / MINUTE_MS)));
}

export function whenToLeave(journey: Journey): string {
  const text = words.value.journeys;
  const { departure } = journey;
  if ((ridesOf(journey).at(0)?.departure ?? journey.arrival) < now.value) return text.hasLeft;
  const zone = stopZone(endStops(journey.legs)[0]);
  if (!isSoon(departure))
    return joinDetails(dayName(departure, now.value, zone), text.leaveAt(clockTime(departure, zone)));
  const minutes = minutesUntil(departure, now.value);
  return minutes === 0 ? text.leaveNow : text.leaveIn(words.value.time.minutes(minutes));
}

function Punctuality({ rides }: { rides: RideLeg[] }): VNode | null {
  const { journeys: text, time } = words.value;
  const delaysS = rides.flatMap(({ delayS }) => delayS ?? []);
  if (delaysS.length === 0)
    return rides.every(({ isExact }) => isExact) ? null : <span class="detail">{text.inexact}</span>;
  const lateMin = Math.round(Math.max(...delaysS) / 60);
  return (
    <span class="detail live">
      <Rss />
      {joinDetails(text.live, lateMin > 0 && text.late(time.minutes(lateMin)))}
    </span>
  );
}

export function Lines({ journey }: { journey: Journey }): VNode {
  const text = words.value.journeys;
  const legs = journey.vehicles > 0 ? journey.legs.filter(isNotable) : journey.legs;
  return (
    <span class="badges lines">
      {legs.map((leg, index) => (
        <>
          {leg.kind === 'ride' && leg.stayOn ? (
            <span class="detail">{text.stayOn}</span>
          ) : (
            index > 0 && <ChevronRight />
          )}{' '}
          {leg.kind === 'ride' ? (
            <RouteBadge route={leg.route} />
          ) : (
            <span class="detail">
              <Footprints />
              <span class="unseen">{text.walk}</span> {duration(leg)}
            </span>
          )}{' '}
        </>
      ))}
    </span>
  );
}

export function SetAlarmLabel(): VNode {
  return (
    <span class="set-alarm">
      <AlarmClock /> {words.value.saved.setAlarm}
    </span>
  );
}

function Step({ leg, next, toName }: { leg: JourneyLeg; next: JourneyLeg | undefined; toName: string }): VNode {
  const { journeys: text, places } = words.value;
  return (
    <li class={leg.kind}>
      <b class="detail">{clockTime(leg.departure, stopZone(endStops([leg])[0]))}</b>{' '}
      {leg.kind === 'walk' ? (
        <span class="grow">
          <span class="name">{text.walkTo(next && isStop(leg.to) ? leg.to.name : toName)}</span>{' '}
          <span class="detail">{text.walkEstimate(duration(leg), distance(leg.distanceM))}</span>
        </span>
      ) : (
        <span class="grow">
          <span class="name">
            <RouteBadge route={leg.route} /> {places.to(leg.headsign)}
          </span>{' '}
          <span class="detail">{leg.stayOn ? text.stayOnAs(leg.from.name) : places.from(leg.from.name)}</span>{' '}
          {!(next?.kind === 'ride' && next.stayOn) && (
            <span class="detail">{text.getOff(timeAt(leg.arrival, leg.to), leg.to.name)}</span>
          )}{' '}
          <Punctuality rides={[leg]} />
        </span>
      )}
    </li>
  );
}

interface JourneyRowProps {
  journey: Journey;
  toName: string;
  /** What another way must respect, if one is needed on the road. */
  needs: Parameters<typeof setPlannedAlarm>[1];
  isOpen: boolean;
  onToggle(): void;
}

export function JourneyRow({ journey, toName, needs, isOpen, onToggle }: JourneyRowProps): VNode {
  const text = words.value.journeys;
  const rides = ridesOf(journey);
  const first = rides.at(0);
  const [fromZone, toZone] = endStops(journey.legs).map((stop) => stopZone(stop));
  const zones = zonesText(journey.legs);
  const steps = first ? journey.legs.filter(isNotable) : journey.legs;
  return (
    <li>
      <div>
        <button class="row journey" onClick={first ? () => void setPlannedAlarm(journey, needs) : onToggle}>
          <span class="grow">
            <span class="spread">
              <span class="name">
                {clockTime(journey.departure, fromZone)} – {clockTime(journey.arrival, toZone)}
              </span>{' '}
              <span class="name">{duration(journey)}</span>
            </span>{' '}
            {zones && <span class="detail">{zones}</span>} <Lines journey={journey} />{' '}
            {first && (
              <span class="detail">
                {text.boardAt(clockTime(first.departure, stopZone(first.from)), first.from.name)}
              </span>
            )}{' '}
            <Punctuality rides={rides} />{' '}
            <span class="spread">
              <span class="next">{whenToLeave(journey)}</span> {first && <SetAlarmLabel />}
            </span>
          </span>
        </button>
        <button
          class="icon-button"
          aria-label={text.steps}
          title={text.steps}
          aria-expanded={isOpen}
          onClick={onToggle}
        >
          <ChevronDown />
        </button>
      </div>
      {isOpen && (
        <ol class="journey-steps">
          {steps.map((leg, index) => (
            <Step leg={leg} next={steps.at(index + 1)} toName={toName} />
          ))}
        </ol>
      )}
    </li>
  );
}
