import { Accessibility, AlarmClock, CalendarClock, Signpost, Warehouse } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { Hub } from '../../gtfs/query/hubs.ts';
import type { ServedStop } from '../../gtfs/types.ts';
import { journeysHref, stopHref, timesHref } from '../state/address.ts';
import { relayUrl } from '../state/live/status.ts';
import { savedStop } from '../state/saved/choices.ts';
import { rememberChoice } from '../state/saved/recents.ts';
import type { Choice } from '../state/saved/types.ts';
import { STREET_ZOOM } from '../state/scene.ts';
import { timetable } from '../state/timetable/client.ts';
import { setAlarm } from '../actions/set-alarm.ts';
import { joinDetails, stopZone } from '../words/format.ts';
import { Header } from '../ui/header.tsx';
import { ServiceAlerts, TimesSource } from '../ui/live-notes.tsx';
import { RouteRow, stopKind, StopRow } from '../ui/rows.tsx';
import { Settled } from '../ui/settled.tsx';
import { Star } from '../ui/star.tsx';
import { Answer, Empty } from '../ui/states.tsx';
import { boardStopsOf, useBoard } from '../ui/use-board.ts';
import { usePatience } from '../ui/use-patience.ts';
import { useQuery } from '../ui/use-query.ts';
import { useScene } from '../ui/use-scene.ts';
import { words } from '../words/index.ts';
import { zoneText } from '../words/zones.ts';
import { Board } from './board.tsx';
import { Found } from './found.tsx';
import type { ScreenProps } from './shell/screens.ts';

/** Live data adds late buses and reorders the rest, so the board waits this long for it. */
const LIVE_WAIT_MS = 600;

interface StopProps {
  stop: ServedStop;
  hub: Hub | null;
  /** Whether `stop` is the whole of `hub`. */
  isHub: boolean;
}

function MoreAtStop({ stop, hub, isHub }: StopProps): VNode {
  const bays = hub && isHub ? hub.members.filter(({ isStation }) => !isStation) : [];
  const text = words.value.stop;
  return (
    <>
      <TimesSource />
      {hub && !isHub && (
        <a class="row action" href={stopHref(hub.whole.id)}>
          <Warehouse />
          <span class="name">{words.value.board.wholeHub(hub.whole.name)}</span>
        </a>
      )}
      <a class="row action" href={timesHref(stop.id)}>
        <CalendarClock />
        <span class="name">{text.later}</span>
      </a>
      <a class="row action" href={journeysHref({ from: stop.id })}>
        <Signpost />
        <span class="name">{words.value.journeys.planFromHere}</span>
      </a>
      <button class="row action" onClick={() => void setAlarm([{ kind: 'stop', destination: stop }])}>
        <AlarmClock />
        <span class="grow">
          <span class="name">{text.wakeHere}</span> <span class="detail">{text.wakeHereHint}</span>
        </span>
      </button>
      {stop.wheelchair !== 'unknown' && (
        <p class="row detail">
          <Accessibility />
          {text.wheelchair[stop.wheelchair]}
        </p>
      )}
      {bays.length > 0 && (
        <>
          <h2>{words.value.board.bays}</h2>
          <ul class="list">
            {bays.map((bay) => (
              <StopRow key={bay.id} stop={bay} />
            ))}
          </ul>
        </>
      )}
      {stop.routes.length > 0 && <h2>{text.routes}</h2>}
      <ul class="list">
        {stop.routes.map((route) => (
          <RouteRow key={route.id} route={route} />
        ))}
      </ul>
    </>
  );
}

function StopDetails({ stop, hub, isHub }: StopProps): VNode {
  const text = words.value.stop;
  const inHub = hub ? boardStopsOf(hub.members) : [];
  const { board, alerts, isHeard } = useBoard(isHub ? inHub : [{ id: stop.id }]);
  const beside = isHub ? [] : inHub.filter(({ id }) => id !== stop.id && id !== stop.stationId);
  const isLiveDue = usePatience(LIVE_WAIT_MS) && !isHeard && relayUrl.value !== null && navigator.onLine;
  const choice: Choice = { kind: 'stop', stop: savedStop(stop) };
  // Before the paint, as a later effect is dropped if the rider leaves at once.
  useLayoutEffect(() => rememberChoice(choice), []);
  useScene(() => ({ camera: { key: `stop ${stop.id}`, centre: stop, zoom: STREET_ZOOM }, selectedStop: stop }), [stop]);
  return (
    <>
      <Header title={stop.name} detail={joinDetails(stop.code, stopKind(stop), zoneText(stopZone(stop)))}>
        <a class="button" href={journeysHref({ to: stop.id })}>
          {words.value.search.go}
        </a>
        <Star choice={choice} />
      </Header>
      <ServiceAlerts alerts={alerts} />
      <Settled isWaiting={isLiveDue} then={<MoreAtStop stop={stop} hub={hub} isHub={isHub} />}>
        {stop.canBoard ? (
          <Answer to={board}>
            {(toCome) => <Board toCome={toCome} isWhole={isHub || stop.isStation} beside={beside} />}
          </Answer>
        ) : (
          <Empty text={text.dropOffOnly} />
        )}
      </Settled>
    </>
  );
}

export default function StopScreen({ address }: ScreenProps): VNode {
  const query = useQuery(async (): Promise<StopProps | null> => {
    const [id = ''] = address.parts;
    const [stop, hub] = await Promise.all([timetable.stop(id), timetable.hub(id)]);
    // A station's address is its hub's.
    if (hub && (stop?.isStation || stop?.id === hub.whole.id)) return { stop: hub.whole, hub, isHub: true };
    return stop && { stop, hub, isHub: false };
  }, []);
  return (
    <Found what="stop" query={query}>
      {(found) => <StopDetails {...found} />}
    </Found>
  );
}
