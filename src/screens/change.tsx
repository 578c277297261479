import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { applyLive } from '../../gtfs/live/apply.ts';
import type { GotOff } from '../../gtfs/journey/fixed-legs.ts';
import { rideView } from '../state/ride.ts';
import { STREET_ZOOM } from '../state/scene.ts';
import { timetable } from '../state/timetable/client.ts';
import { endOfRide } from '../actions/boarding.ts';
import { DepartureList } from '../ui/departure-row.tsx';
import { distance, joinDetails, stopSide } from '../words/format.ts';
import { Header } from '../ui/header.tsx';
import { Answer, Empty } from '../ui/states.tsx';
import { useQuery } from '../ui/use-query.ts';
import { useScene } from '../ui/use-scene.ts';
import { words } from '../words/index.ts';
import { timeAt } from '../words/zones.ts';

const lastStop = computed(() => rideView.value?.destinations.at(-1));

function Onward({ gotOff }: { gotOff: GotOff }): VNode {
  const text = words.value.change;
  const { stop: from, at: arrival } = gotOff;
  const query = useQuery(() => timetable.onwardDepartures(gotOff), [from.id]);
  useScene(
    () => ({
      camera: { key: `change ${from.id}`, centre: from, zoom: STREET_ZOOM },
      destination: from,
      markedStops: query.value?.map(({ stop }) => stop),
      onStopTap: (id) => document.getElementById(`onward ${id}`)?.scrollIntoView({ block: 'center' }),
    }),
    [query.value],
  );
  return (
    <>
      <Header title={text.title} detail={text.after(from.name, timeAt(arrival, from))} />
      <Answer to={query}>
        {(groups) =>
          groups.length === 0 ? (
            <Empty text={text.none} />
          ) : (
            groups.map(({ stop, departures }) => (
              <section key={stop.id} id={`onward ${stop.id}`}>
                <h2>{joinDetails(stop.name, stopSide(stop), stop.id !== from.id && distance(stop.distanceM))}</h2>
                <DepartureList departures={applyLive(departures, null)} showsClock isNextLeg />
              </section>
            ))
          )
        }
      </Answer>
    </>
  );
}

export default function Change(): VNode {
  const gotOff = lastStop.value && endOfRide();
  if (gotOff) return <Onward gotOff={gotOff} />;
  return (
    <>
      <Header title={words.value.change.title} />
      <Empty text={words.value.ride.none} />
    </>
  );
}
