import type { VNode } from 'preact';
import { sliceLine } from '../../gtfs/geometry.ts';
import { busPosition } from '../../gtfs/live/position.ts';
import type { LiveCourse } from '../../gtfs/live/types.ts';
import { boardingAt, planBoarding, planNextBoarding, type Boarding } from '../actions/boarding.ts';
import { rideView } from '../state/ride.ts';
import { savedRoute, savedStop } from '../state/saved/choices.ts';
import { addNextLeg, setAlarm } from '../actions/set-alarm.ts';
import { partAt } from '../state/saved/journey-of-legs.ts';
import type { SavedStop } from '../state/saved/types.ts';
import { pastDestinations } from '../state/saved/usual.ts';
import { now } from '../state/now.ts';
import { CallList, focusCall } from '../ui/call-list.tsx';
import { dayName, joinDetails, stopZone } from '../words/format.ts';
import { Header } from '../ui/header.tsx';
import { ServiceAlerts, TimesSource } from '../ui/live-notes.tsx';
import { trainText } from '../ui/rows.tsx';
import { SettingAlarmNotes } from '../ui/setting-alarm-notes.tsx';
import { Star } from '../ui/star.tsx';
import { Banner } from '../ui/states.tsx';
import { useLiveCourse } from '../ui/use-live.ts';
import { useQuery } from '../ui/use-query.ts';
import { useScene } from '../ui/use-scene.ts';
import { words } from '../words/index.ts';
import { timeAt } from '../words/zones.ts';
import { Found } from './found.tsx';
import type { ScreenProps } from './shell/screens.ts';

function useBoardingScene({ trip, course, fromIndex }: Boarding, live: LiveCourse | null): void {
  const bus = busPosition(course, live, now.value);
  useScene(() => {
    const ahead = course.calls.slice(fromIndex);
    const ridden = sliceLine(course.line, ahead[0].alongM, Infinity);
    return {
      camera: { key: `trip ${trip.tripId} ${fromIndex}`, fit: ridden },
      route: {
        route: partAt(course, fromIndex).route,
        line: course.line,
        ridden,
        stops: ahead.map(({ stop }) => stop),
      },
      selectedStop: ahead[0].stop,
      vehicle: bus ? { ...bus, isEstimated: !live?.vehicle } : undefined,
      onStopTap: focusCall,
    };
  }, [course, bus?.lat, bus?.lon]);
}

interface StopsAheadProps {
  boarding: Boarding;
  pastStops: SavedStop[];
  isNextLeg: boolean;
}

function StopsAhead({ boarding, pastStops, isNextLeg }: StopsAheadProps): VNode {
  const { course, fromIndex, headsign, isAdded } = boarding;
  const { stop, departure } = course.calls[fromIndex];
  const { route, number } = partAt(course, fromIndex);
  const { live, alerts } = useLiveCourse(course, fromIndex);
  const leaves = live?.calls[fromIndex].departure ?? departure;
  const text = words.value.destination;
  useBoardingScene(boarding, live);

  function choose(toIndex: number): void {
    if (isNextLeg && rideView.peek()) void addNextLeg(planNextBoarding(boarding, toIndex));
    else void setAlarm(Promise.all([planBoarding(boarding, toIndex)]));
  }

  return (
    <>
      <Header
        route={route}
        title={words.value.places.to(headsign)}
        detail={joinDetails(
          trainText(number),
          stop.name,
          dayName(leaves, now.value, stopZone(stop)),
          timeAt(leaves, stop),
          isAdded && words.value.live.added,
        )}
      >
        <Star choice={{ kind: 'bus', stop: savedStop(stop), route: savedRoute(route), headsign }} />
      </Header>
      {live?.isCancelled && <Banner isWarning text={text.cancelled} />}
      {live?.calls[fromIndex].isSkipped && <Banner isWarning text={text.skipsStart} />}
      <ServiceAlerts alerts={alerts} />
      <h2>{text.whereTo}</h2>
      {!isNextLeg && <SettingAlarmNotes />}
      <CallList course={course} firstIndex={fromIndex + 1} live={live} pastStops={pastStops} onChoose={choose} />
      <TimesSource />
    </>
  );
}

export default function Destination({ address }: ScreenProps): VNode {
  const query = useQuery(async () => {
    const boarding = await boardingAt(address);
    return boarding && { boarding, pastStops: await pastDestinations() };
  }, [address]);
  return (
    <Found what={address.query.has('added') ? 'addedTrip' : 'trip'} query={query}>
      {(found) => <StopsAhead {...found} isNextLeg={address.query.has('then')} />}
    </Found>
  );
}
