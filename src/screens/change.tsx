import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { MINUTE_MS } from '../../gtfs/clock.ts';
import { applyLive } from '../../gtfs/live/apply.ts';
import type { NearbyStop } from '../../gtfs/query/types.ts';
import type { Departure, Instant, Stop } from '../../gtfs/types.ts';
import { rideView } from '../state/ride.ts';
import { STREET_ZOOM } from '../state/scene.ts';
import { timetable } from '../state/timetable/client.ts';
import { walkMs } from '../actions/plan-saved.ts';
import { DepartureList } from '../ui/departure-row.tsx';
import { clockTime, distance, joinDetails, stopSide } from '../words/format.ts';
import { Header } from '../ui/header.tsx';
import { Answer, Empty } from '../ui/states.tsx';
import { useQuery } from '../ui/use-query.ts';
import { useScene } from '../ui/use-scene.ts';
import { words } from '../words/index.ts';

const AROUND = { radiusM: 400, limit: 20 };
const LONGEST_WAIT_MS = 90 * MINUTE_MS;

const lastStop = computed(() => rideView.value?.destinations.at(-1));

/** When the ride as it stands will end: by the tracker on its last leg, else by the timetable. */
function endOfRide(): Instant {
  const view = rideView.peek();
  const lastLeg = view?.plan.legs.at(-1);
  if (view?.arrival && view.legIndex === view.plan.legs.length - 1) return view.arrival;
  return lastLeg?.kind === 'trip' ? lastLeg.course.calls[lastLeg.toIndex].arrival : Date.now();
}

/** For each route and sign, the first bus that the rider can reach, from the nearest stop that it serves. */
async function onwardBuses(from: Stop, arrival: Instant): Promise<{ stop: NearbyStop; departures: Departure[] }[]> {
  const offered = new Set<string>();
  const isNew = ({ route, headsign }: Departure): boolean => offered.size < offered.add(`${route.id} ${headsign}`).size;
  const groups = [];
  for (const stop of await timetable.nearby(from, AROUND)) {
    const readyAt = arrival + walkMs(from, stop);
    const departures = await timetable.departures({ stopId: stop.id, from: readyAt, until: readyAt + LONGEST_WAIT_MS });
    groups.push({ stop, departures: departures.filter(isNew) });
  }
  return groups.filter(({ departures }) => departures.length > 0);
}

function Onward({ from }: { from: Stop }): VNode {
  const text = words.value.transfer;
  const arrival = endOfRide();
  const query = useQuery(() => onwardBuses(from, arrival), [from.id]);
  useScene(
    () => ({
      camera: { key: `transfer ${from.id}`, centre: from, zoom: STREET_ZOOM },
      destination: from,
      markedStops: query.value?.map(({ stop }) => stop),
      onStopTap: (id) => document.getElementById(`onward ${id}`)?.scrollIntoView({ block: 'center' }),
    }),
    [query.value],
  );
  return (
    <>
      <Header title={text.title} detail={text.after(from.name, clockTime(arrival))} />
      <Answer to={query}>
        {(groups) =>
          groups.length === 0 ? (
            <Empty text={text.none} />
          ) : (
            groups.map(({ stop, departures }) => (
              <section key={stop.id} id={`onward ${stop.id}`}>
                <h2>{joinDetails(stop.name, stopSide(stop), distance(stop.distanceM))}</h2>
                <DepartureList departures={applyLive(departures, null)} showsClock isNextLeg />
              </section>
            ))
          )
        }
      </Answer>
    </>
  );
}

export default function Transfer(): VNode {
  if (lastStop.value) return <Onward from={lastStop.value} />;
  return (
    <>
      <Header title={words.value.transfer.title} />
      <Empty text={words.value.ride.none} />
    </>
  );
}
