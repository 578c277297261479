import { ChevronLeft, ChevronRight } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { dateOfDay, dayNumber, localDay, serviceDayStart } from '../../gtfs/clock.ts';
import { applyLive } from '../../gtfs/live/apply.ts';
import type { BoardLists } from '../../gtfs/query/board.ts';
import type { RouteId, ServedStop, TimetableInfo } from '../../gtfs/types.ts';
import { timesHref } from '../state/address.ts';
import { replaceWith } from '../state/router.ts';
import { city, timetable } from '../state/timetable/client.ts';
import { isToCome, mergedBoard, type BoardStop } from '../state/departures.ts';
import { DepartureList } from '../ui/departure-row.tsx';
import { Select } from '../ui/fields.tsx';
import { calendarDate, joinDetails, stopZone } from '../words/format.ts';
import { Header } from '../ui/header.tsx';
import { IconButton } from '../ui/icon-button.tsx';
import { stopKind } from '../ui/rows.tsx';
import { Answer, Empty, Banner } from '../ui/states.tsx';
import { boardStopsOf } from '../ui/use-board.ts';
import { useGrowing } from '../ui/use-growing.ts';
import { useLiveStops } from '../ui/use-live.ts';
import { useQuery } from '../ui/use-query.ts';
import { words } from '../words/index.ts';
import { zoneText } from '../words/zones.ts';
import { Found } from './found.tsx';
import type { ScreenProps } from './shell/screens.ts';

const PAGE_COUNT = 150;

function DayList({
  stops,
  lists,
  isToday,
  routeId,
}: {
  stops: BoardStop[];
  lists: BoardLists;
  isToday: boolean;
  routeId: RouteId | undefined;
}): VNode {
  const text = words.value.times;
  const [showsPast, setShowsPast] = useState(!isToday);
  const [count, setCount] = useState(PAGE_COUNT);
  const lives = useLiveStops(isToday ? stops.map(({ id }) => id) : []);
  const departures = useMemo(() => lists.flat(), [lists]);
  const wanted = useMemo(
    () => applyLive(departures, null).filter((one) => showsPast || isToCome(one, Date.now())),
    [departures, showsPast],
  );
  const page = useGrowing(wanted, count);
  const until = page.length < wanted.length ? (page.at(-1)?.scheduled ?? 0) : Infinity;
  // A rider who asks for earlier times gets the buses that have left too, but not a deleted trip.
  const parts = stops.map((stop, at) => {
    const live = lives.get(stop.id) ?? null;
    const calls = live?.calls.filter(({ isGone, status }) => !(showsPast && isGone) || status === 'cancelled') ?? [];
    const stopIds = new Set(lists[at].map(({ stopId }) => stopId));
    return { stop, departures: page.filter(({ stopId }) => stopIds.has(stopId)), live: live && { ...live, calls } };
  });
  const shown = mergedBoard(parts, ({ route, scheduled }) => route.id === (routeId ?? route.id) && scheduled <= until);
  return (
    <>
      {wanted.length < departures.length && (
        <button class="row action name" onClick={() => setShowsPast(true)}>
          {text.earlier}
        </button>
      )}
      {wanted.length + shown.length > 0 ? (
        <DepartureList departures={shown} showsClock />
      ) : (
        <Empty text={departures.length > 0 ? text.noMore : text.none} />
      )}
      {wanted.length > count && (
        <button class="row action name" onClick={() => setCount(count + PAGE_COUNT)}>
          {text.later}
        </button>
      )}
    </>
  );
}

interface DayProps {
  stop: ServedStop;
  /** Those whose departures are listed: the stop, or all of its hub. */
  stops: BoardStop[];
  info: TimetableInfo;
  date: string | null;
  routeId: RouteId | undefined;
}

function Day({ stop, stops, info, date, routeId }: DayProps): VNode {
  const { lastDate } = info;
  const zone = stopZone(stop) ?? info.zone;
  const text = words.value.times;
  const today = localDay(zone, Date.now());
  const day = date && /^[12]\d{7}$/.test(date) ? dayNumber(date) : today;
  const query = useQuery(async () => {
    const [from, until] = [serviceDayStart(zone, day), serviceDayStart(zone, day + 1) - 1];
    return { day, lists: await timetable.board({ stopIds: stops.map(({ id }) => id), routeId, from, until }) };
  }, [day, routeId]);
  const show = (change: { date?: string; route?: string }): void =>
    replaceWith(timesHref(stop.id, { date: dateOfDay(day), route: routeId, ...change }));

  return (
    <>
      <Header title={stop.name} detail={joinDetails(stop.code, stopKind(stop), zoneText(stopZone(stop)))} />
      <div class="pad stepper">
        <IconButton icon={ChevronLeft} label={text.dayBefore} onClick={() => show({ date: dateOfDay(day - 1) })} />
        <input
          type="date"
          aria-label={text.day}
          value={dateOfDay(day).replace(/(\d{4})(\d\d)/, '$1-$2-')}
          onChange={({ currentTarget: { value } }) =>
            /^[12]\d{3}-/.test(value) && show({ date: value.replaceAll('-', '') })
          }
        />
        <IconButton icon={ChevronRight} label={text.dayAfter} onClick={() => show({ date: dateOfDay(day + 1) })} />
      </div>
      {stop.routes.length > 1 && (
        <Select isWide label={text.route} value={routeId ?? ''} onChange={(route) => show({ route })}>
          <option value="">{text.allRoutes}</option>
          {stop.routes.map(({ id, name, longName, termini }) => (
            <option value={id}>{joinDetails(name, longName || termini)}</option>
          ))}
        </Select>
      )}
      {day > dayNumber(lastDate) && today <= dayNumber(lastDate) && (
        <Banner isWarning text={text.pastEnd(calendarDate(lastDate))} />
      )}
      <h2>{calendarDate(dateOfDay(day), 'full')}</h2>
      <Answer to={query}>
        {(answer) => (
          <DayList
            routeId={routeId}
            key={answer.day}
            stops={stops}
            lists={answer.lists}
            isToday={answer.day === today}
          />
        )}
      </Answer>
    </>
  );
}

export default function Times({ address: { parts, query } }: ScreenProps): VNode {
  const found = useQuery(async () => {
    const [id = ''] = parts;
    const [stop, members] = await Promise.all([timetable.stop(id), timetable.membersOf(id)]);
    return stop && city.value && { info: city.value.info, stop, stops: boardStopsOf(members) };
  }, []);
  return (
    <Found what="stop" query={found}>
      {(value) => <Day {...value} date={query.get('date')} routeId={query.get('route') ?? undefined} />}
    </Found>
  );
}
