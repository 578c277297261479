import { Rss } from 'lucide-preact';
import { Fragment, type VNode } from 'preact';
import { HOUR_MS } from '../../gtfs/clock.ts';
import { isListedTwice } from '../../gtfs/listed-twice.ts';
import type { LiveCourse } from '../../gtfs/live/types.ts';
import type { Call, Course, StopId, Zone } from '../../gtfs/types.ts';
import { stopIdentity } from '../state/saved/choices.ts';
import type { SavedStop } from '../state/saved/types.ts';
import { partAt } from '../state/saved/journey-of-legs.ts';
import { now } from '../state/now.ts';
import { cityZone, clockTime, dayName, joinDetails, stopZone } from '../words/format.ts';
import { zoneText } from '../words/zones.ts';
import { RouteBadge } from './route-badge.tsx';
import { useStopFilter } from './stop-filter.tsx';
import { routeColor } from '../map/route-color.ts';
import { words } from '../words/index.ts';

/** On a shorter one, a time after midnight explains itself. */
const LONG_TRIP_MS = 6 * HOUR_MS;
const MOST_USUAL = 3;

const stopKey = (stop: SavedStop): string => JSON.stringify(stopIdentity(stop));

/** A tap on the map finds the stop in the list, where a second, surer tap chooses it. */
export function focusCall(stopId: StopId): void {
  const rows = [...document.querySelectorAll<HTMLElement>('.line [data-stop]')];
  const row = rows.find(({ dataset }) => dataset.stop === stopId || dataset.station === stopId);
  row?.scrollIntoView({ block: 'center' });
  row?.focus({ preventScroll: true });
}

interface CallRowProps {
  call: Call;
  live: LiveCourse['calls'][number] | undefined;
  zone: Zone | undefined;
  /** The stop before keeps another clock. */
  isNewZone: boolean;
  /** Where it is not that of the stop before. */
  day: string | null;
  isChosen: boolean;
  onChoose(): void;
}

function CallRow({
  call: { stop, arrival, dropOff },
  live,
  zone,
  isNewZone,
  day,
  isChosen,
  onChoose,
}: CallRowProps): VNode {
  const remark = live?.isSkipped
    ? words.value.live.skipped
    : dropOff !== 'regular' && words.value.destination.dropOff[dropOff];
  const detail = joinDetails(remark, day, isNewZone && zoneText(zone));
  const expected = live?.arrival ?? null;
  return (
    <button
      class={live?.isSkipped ? 'row struck' : 'row'}
      disabled={live?.isSkipped || dropOff === 'none'}
      aria-current={isChosen || undefined}
      data-stop={stop.id}
      data-station={stop.stationId}
      onClick={onChoose}
    >
      <span class="grow">
        <span class="name">{stop.name}</span> {detail && <span class="detail">{detail}</span>}
      </span>{' '}
      <span class={expected === null ? 'aside' : 'aside live'}>
        {expected !== null && <Rss role="img" aria-label={words.value.live.mark} />}
        {clockTime(expected ?? arrival, zone)}
      </span>
    </button>
  );
}

/** Calls open to riders, with their indexes. The same stop twice in a row counts once. */
function stopsAhead({ calls }: Course, firstIndex: number): [number, Call][] {
  const isTwin = (call: Call, other: Call | undefined): boolean =>
    other !== undefined &&
    other.dropOff !== 'none' &&
    (other.stop.id === call.stop.id ||
      isListedTwice(
        { name: other.stop.name, atS: other.departure / 1000 },
        { name: call.stop.name, atS: call.departure / 1000 },
      ));
  return [...calls.entries()].filter(([index, call]) => {
    if (index < firstIndex || isTwin(call, calls[index - 1])) return false;
    return call.dropOff !== 'none' || (call.pickup !== 'none' && !isTwin(call, calls[index + 1]));
  });
}

/** The places in `open` of the stops at which the rider has most often got off. Of two calls at a stop, the first. */
function usualPlaces(open: [number, Call][], pastStops: SavedStop[]): number[] {
  const pastKeys = pastStops.map(stopKey);
  const keys = open.map(([, { stop, dropOff }]) => (dropOff === 'none' ? null : stopKey(stop)));
  const timesAt = (place: number): number => pastKeys.filter((key) => key === keys[place]).length;
  return [...keys.keys()]
    .filter((place) => timesAt(place) > 0 && keys.indexOf(keys[place]) === place)
    .sort((a, b) => timesAt(b) - timesAt(a))
    .slice(0, MOST_USUAL);
}

interface CallListProps {
  course: Course;
  firstIndex: number;
  chosenIndex?: number;
  live: LiveCourse | null;
  /** The open city's, unless given. */
  zone?: Zone;
  /** Where the rider has got off before. On a long list, the commonest come first. */
  pastStops?: SavedStop[];
  onChoose(callIndex: number): void;
}

/** The stops ahead on a course, each a destination to choose. */
export function CallList({
  course,
  firstIndex,
  chosenIndex,
  live,
  zone,
  pastStops = [],
  onChoose,
}: CallListProps): VNode {
  const open = stopsAhead(course, firstIndex);
  // A stop is reached by the trip that left the stop before it.
  const parts = open.map(([index]) => partAt(course, index - 1));
  const zoneOf = ({ stop }: Call): Zone | undefined =>
    stopZone(stop, course.stopZones) ?? zone ?? cityZone.value ?? undefined;
  const callBefore = (place: number): Call =>
    place > 0 ? open[place - 1][1] : course.calls[Math.max(0, firstIndex - 1)];
  const isLong = course.calls[course.calls.length - 1].arrival - callBefore(0).departure > LONG_TRIP_MS;
  const dayOf = (call: Call, at = call.arrival): string | null => dayName(at, now.value, zoneOf(call));
  const newDay = (call: Call, before: Call, place: number): string | null =>
    isLong && dayOf(call) !== dayOf(before, place === 0 ? before.departure : before.arrival) ? dayOf(call) : null;
  const filter = useStopFilter(open.map(([, { stop }]) => stop));
  const row = (place: number): VNode => {
    const [index, call] = open[place];
    return (
      <CallRow
        call={call}
        live={live?.calls[index]}
        zone={zoneOf(call)}
        isNewZone={call.stop.zoneName !== callBefore(place).stop.zoneName}
        day={newDay(call, callBefore(place), place)}
        isChosen={index === chosenIndex}
        onChoose={() => onChoose(index)}
      />
    );
  };
  const usual = filter.isLong && !filter.isFiltering ? usualPlaces(open, pastStops) : [];
  const text = words.value.destination;
  return (
    <>
      {filter.field}
      {usual.length > 0 && (
        <>
          <h2>{text.usualStops}</h2>
          <ul class="list">
            {usual.map((place) => (
              <li key={place}>{row(place)}</li>
            ))}
          </ul>
          <h2>{text.allStops}</h2>
        </>
      )}
      <ol class="line">
        {open.map(([index, call], place) => {
          const { route, headsign } = parts[place];
          const style = { '--route': routeColor(route) };
          return (
            <Fragment key={index}>
              {place > 0 && parts[place] !== parts[place - 1] && (
                <li class="continues" style={style}>
                  {text.continuesAs} <RouteBadge route={route} /> {words.value.places.to(headsign)}
                </li>
              )}
              {filter.matches(call.stop) && <li style={style}>{row(place)}</li>}
            </Fragment>
          );
        })}
      </ol>
    </>
  );
}
