import { Accessibility, AlarmClock, CalendarClock, Signpost, Warehouse } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Hub } from '../../gtfs/query/hubs.ts';
import type { ServedStop } from '../../gtfs/types.ts';
import { hrefOf, journeysHref, timesHref } from '../state/address.ts';
import { savedStop } from '../state/saved/choices.ts';
import { rememberChoice } from '../state/saved/recents.ts';
import type { Choice } from '../state/saved/types.ts';
import { STREET_ZOOM } from '../state/scene.ts';
import { setAlarm } from '../actions/set-alarm.ts';
import { joinDetails, stopSide, stopZone } from '../words/format.ts';
import { Header } from '../ui/header.tsx';
import { ServiceAlerts, TimesSource } from '../ui/live-notes.tsx';
import { RouteRow, StopRow } from '../ui/rows.tsx';
import { Star } from '../ui/star.tsx';
import { Answer, Empty } from '../ui/states.tsx';
import { useQuery } from '../ui/use-query.ts';
import { useScene } from '../ui/use-scene.ts';
import { words } from '../words/index.ts';
import { zoneText } from '../words/zones.ts';
import { Board } from './board/board.tsx';
import { boardStopsOf, showsHub } from './board/lists.ts';
import { stopAndHub, useBoard } from './board/use-board.ts';
import { Found } from './found.tsx';
import type { ScreenProps } from './shell/screens.ts';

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
        <a class="row action" href={hrefOf(['stop', hub.whole.id], { show: 'hub' })}>
          <Warehouse />
          <span class="name">{words.value.board.wholeHub(hub.whole.name)}</span>
        </a>
      )}
      <a class="row action" href={timesHref(stop.id, { show: isHub ? 'hub' : undefined })}>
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
  const inHub = hub ? boardStopsOf(hub) : [];
  const { board, alerts } = useBoard(isHub ? inHub : [{ id: stop.id }]);
  const beside = isHub ? [] : inHub.filter(({ id }) => id !== stop.id && id !== stop.stationId);
  // An exchange with no station has only its first bay's id, and would be saved as that bay.
  const canSave = !isHub || stop.isStation;
  const choice: Choice = { kind: 'stop', stop: savedStop(stop) };
  useEffect(() => (canSave ? rememberChoice(choice) : undefined), []);
  useScene(() => ({ camera: { key: `stop ${stop.id}`, centre: stop, zoom: STREET_ZOOM }, selectedStop: stop }), [stop]);
  return (
    <>
      <Header title={stop.name} detail={joinDetails(stop.code, stopSide(stop), zoneText(stopZone(stop)))}>
        <a class="button" href={journeysHref({ to: stop.id })}>
          {words.value.search.go}
        </a>
        {canSave && <Star choice={choice} />}
      </Header>
      <ServiceAlerts alerts={alerts} />
      {stop.canBoard ? (
        <Answer to={board}>
          {(toCome) => <Board toCome={toCome} isWhole={isHub || stop.isStation} beside={beside} />}
        </Answer>
      ) : (
        <Empty text={text.dropOffOnly} />
      )}
      {/* Drawn any sooner, these would be pushed out from under the rider's thumb. */}
      {board.status !== 'loading' && <MoreAtStop stop={stop} hub={hub} isHub={isHub} />}
    </>
  );
}

export default function StopScreen({ address }: ScreenProps): VNode {
  const query = useQuery(() => stopAndHub(address.parts[0] ?? ''), []);
  return (
    <Found what="stop" query={query}>
      {({ stop, hub }) =>
        hub && showsHub(stop, address.query) ? (
          <StopDetails key="hub" stop={hub.whole} hub={hub} isHub />
        ) : (
          <StopDetails key="stop" stop={stop} hub={hub} isHub={false} />
        )
      }
    </Found>
  );
}
