import { AlarmClock } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Route } from '../../gtfs/types.ts';
import { hrefOf } from '../state/address.ts';
import type { FoundLeg } from '../state/saved/find-again.ts';
import { savedRoute, savedStop } from '../state/saved/choices.ts';
import { city, timetable } from '../state/timetable/client.ts';
import { now } from '../state/now.ts';
import { leavesAt } from '../state/departures.ts';
import { fixedLegOf, legsOfAddress, type LegIds } from '../actions/plan-address.ts';
import { planLegs } from '../actions/plan-saved.ts';
import { setAlarm } from '../actions/set-alarm.ts';
import { liveRemark } from '../ui/departure-row.tsx';
import { dayName, joinDetails, stopSide, stopZone } from '../words/format.ts';
import { Header } from '../ui/header.tsx';
import { RouteBadge } from '../ui/route-badge.tsx';
import { SettingAlarmNotes } from '../ui/setting-alarm-notes.tsx';
import { Answer, Empty } from '../ui/states.tsx';
import { JourneyActions } from '../ui/journey-actions.tsx';
import { useConnections, whenToLeave, type LiveConnection } from '../ui/use-connections.ts';
import { useQuery } from '../ui/use-query.ts';
import { useScene } from '../ui/use-scene.ts';
import { When } from '../ui/when.tsx';
import { words } from '../words/index.ts';
import { timeAt } from '../words/zones.ts';
import { Found } from './found.tsx';
import type { ScreenProps } from './shell/screens.ts';

const OFFERED_COUNT = 3;

type Leg = FoundLeg & { route: Route };

async function lookUp(ids: LegIds[]): Promise<Leg[] | null> {
  const legs: Leg[] = [];
  for (const { fromId, routeId, toId } of ids) {
    const [from, route, to] = await Promise.all([
      timetable.stop(fromId),
      timetable.route(routeId),
      timetable.stop(toId),
    ]);
    if (!from || !route || !to) return null;
    legs.push({ from, route, to });
  }
  return legs.length > 0 ? legs : null;
}

function Offer({ legs, first }: { legs: Leg[]; first: LiveConnection }): VNode {
  const text = words.value.plan;
  const leaves = leavesAt(first.departure);
  const along = useQuery(() => timetable.connectionsAlong(legs.map(fixedLegOf), first), [legs, first.arrival]).value;
  const arrival = (legs.length === 1 ? first : along?.at(-1))?.arrival;
  const { to } = legs[legs.length - 1];
  const zone = stopZone(to);
  const leave = whenToLeave(first);
  return (
    <button class="row action" disabled={along === null} onClick={() => void setAlarm(planLegs(legs, first))}>
      <AlarmClock />
      <span class="grow">
        <span class="name">{text.setFor(timeAt(leaves, first.departure))}</span>{' '}
        <span class="detail">
          {joinDetails(
            along === null && text.noConnection,
            arrival !== undefined && text.arrives(timeAt(arrival, to)),
            arrival !== undefined && dayName(arrival, leaves, zone) !== null && dayName(arrival, now.value, zone),
            liveRemark(first.departure),
          )}
        </span>{' '}
        {leave && <span class="detail">{leave}</span>}
      </span>{' '}
      <When at={leaves} zone={stopZone(first.departure)} isLive={first.departure.status === 'live'} />
    </button>
  );
}

function Journey({ legs }: { legs: Leg[] }): VNode {
  const { plan: text, places } = words.value;
  const connections = useConnections(legs[0]);
  const destination = legs[legs.length - 1].to;
  useScene(() => {
    const stops = legs.flatMap(({ from, to }) => [from, to]);
    return { camera: { key: location.hash, fit: stops }, markedStops: stops.slice(0, -1), destination };
  }, [legs]);

  return (
    <>
      <Header title={text.title(destination.name)} />
      <ol class="list">
        {legs.map(({ from, route, to }) => (
          <li class="row">
            <RouteBadge route={route} />{' '}
            <span class="grow">
              <span class="name">{places.to(to.name)}</span>{' '}
              <span class="detail">{joinDetails(places.from(from.name), stopSide(from))}</span>
            </span>
          </li>
        ))}
      </ol>
      <h2>{text.chooseBus}</h2>
      <SettingAlarmNotes />
      <Answer to={connections}>
        {(list) =>
          list.length === 0 ? (
            <Empty text={words.value.saved.noService} />
          ) : (
            list
              .slice(0, OFFERED_COUNT)
              .map((first) => (
                <Offer key={first.departure.scheduled + first.departure.trip.tripId} legs={legs} first={first} />
              ))
          )
        }
      </Answer>
      <JourneyActions
        legs={legs.map(({ from, route, to }) => ({
          from: savedStop(from),
          route: savedRoute(route),
          to: savedStop(to),
        }))}
      />
    </>
  );
}

export default function Plan({ address }: ScreenProps): VNode {
  const cityName = address.query.get('city');
  const query = useQuery(() => lookUp(legsOfAddress(address.query)), [address]);
  // Another city's ids could by chance name stops here.
  if (cityName && cityName !== city.value?.info.name) {
    return (
      <>
        <Header title={words.value.notFound.title} />
        <Empty text={words.value.plan.otherCity(cityName)}>
          <a class="button" href={hrefOf(['cities'])}>
            {words.value.cities.title}
          </a>
        </Empty>
      </>
    );
  }
  return (
    <Found what="trip" query={query}>
      {(legs) => <Journey key={legs[0].from.id} legs={legs} />}
    </Found>
  );
}
