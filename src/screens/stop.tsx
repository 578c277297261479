import { Accessibility, AlarmClock, CalendarClock, Signpost } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { LiveDeparture } from '../../gtfs/live/types.ts';
import type { ServedStop } from '../../gtfs/types.ts';
import { journeysHref, timesHref } from '../state/address.ts';
import { savedStop } from '../state/saved/choices.ts';
import { rememberChoice } from '../state/saved/recents.ts';
import type { Choice } from '../state/saved/types.ts';
import { STREET_ZOOM } from '../state/scene.ts';
import { timetable } from '../state/timetable/client.ts';
import { isRunning } from '../state/departures.ts';
import { setAlarm } from '../actions/set-alarm.ts';
import { DepartureList } from '../ui/departure-row.tsx';
import { joinDetails, stopSide, stopZone } from '../words/format.ts';
import { Header } from '../ui/header.tsx';
import { ServiceAlerts, TimesSource } from '../ui/live-notes.tsx';
import { RouteRow } from '../ui/rows.tsx';
import { Star } from '../ui/star.tsx';
import { Answer, Empty } from '../ui/states.tsx';
import { SOON_MINUTES, useDepartures } from '../ui/use-departures.ts';
import { useQuery } from '../ui/use-query.ts';
import { useScene } from '../ui/use-scene.ts';
import { words } from '../words/index.ts';
import { zoneText } from '../words/zones.ts';
import { Found } from './found.tsx';
import type { ScreenProps } from './shell/screens.ts';

function Board({ soon, next }: { soon: LiveDeparture[]; next: LiveDeparture | undefined }): VNode {
  const text = words.value.stop;
  return (
    <>
      {soon.length > 0 && <DepartureList departures={soon} />}
      {!soon.some(isRunning) &&
        (next ? (
          <>
            <p class="footnote">{text.noneSoon(SOON_MINUTES)}</p>
            <DepartureList departures={[next]} />
          </>
        ) : (
          <Empty text={text.noneAtAll} />
        ))}
    </>
  );
}

function MoreAtStop({ stop }: { stop: ServedStop }): VNode {
  const text = words.value.stop;
  return (
    <>
      <TimesSource />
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
      {stop.routes.length > 0 && <h2>{text.routes}</h2>}
      <ul class="list">
        {stop.routes.map((route) => (
          <RouteRow key={route.id} route={route} />
        ))}
      </ul>
    </>
  );
}

function StopDetails({ stop }: { stop: ServedStop }): VNode {
  const text = words.value.stop;
  const { board, alerts } = useDepartures(stop.id);
  const choice: Choice = { kind: 'stop', stop: savedStop(stop) };
  useEffect(() => rememberChoice(choice), []);
  useScene(() => ({ camera: { key: `stop ${stop.id}`, centre: stop, zoom: STREET_ZOOM }, selectedStop: stop }), [stop]);
  return (
    <>
      <Header title={stop.name} detail={joinDetails(stop.code, stopSide(stop), zoneText(stopZone(stop)))}>
        <a class="button" href={journeysHref({ to: stop.id })}>
          {words.value.search.go}
        </a>
        <Star choice={choice} />
      </Header>
      <ServiceAlerts alerts={alerts} />
      {stop.canBoard ? (
        <Answer to={board}>{(value) => <Board {...value} />}</Answer>
      ) : (
        <Empty text={text.dropOffOnly} />
      )}
      {/* Drawn any sooner, these would be pushed out from under the rider's thumb. */}
      {board.status !== 'loading' && <MoreAtStop stop={stop} />}
    </>
  );
}

export default function StopScreen({ address }: ScreenProps): VNode {
  const query = useQuery(() => timetable.stop(address.parts[0] ?? ''), []);
  return (
    <Found what="stop" query={query}>
      {(stop) => <StopDetails stop={stop} />}
    </Found>
  );
}
