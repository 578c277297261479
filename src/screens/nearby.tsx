import type { VNode } from 'preact';
import type { LatLon } from '../../gtfs/types.ts';
import { timetable } from '../state/timetable/client.ts';
import { distance } from '../words/format.ts';
import { Header } from '../ui/header.tsx';
import { WithLocation } from '../ui/with-location.tsx';
import { StopRow } from '../ui/rows.tsx';
import { Answer, Banner } from '../ui/states.tsx';
import { useQuery } from '../ui/use-query.ts';
import { useScene } from '../ui/use-scene.ts';
import { words } from '../words/index.ts';

const NEAR_M = 250;
const MOST_NEAR = 100;
const NEAREST_COUNT = 3;
const CIRCLE_ZOOM = 15;

function StopsAround({ point }: { point: LatLon }): VNode {
  const query = useQuery(async () => {
    const near = await timetable.nearby(point, { radiusM: NEAR_M, limit: MOST_NEAR });
    return {
      isNear: near.length > 0,
      stops: near.length > 0 ? near : await timetable.nearby(point, { limit: NEAREST_COUNT }),
    };
  }, [point]);

  useScene(() => {
    if (!query.value) return null;
    const { isNear, stops } = query.value;
    const camera = isNear
      ? { key: 'near', centre: point, zoom: CIRCLE_ZOOM }
      : { key: 'nearest', fit: [point, ...stops] };
    return { camera, circle: { centre: point, radiusM: NEAR_M }, markedStops: stops };
  }, [query.value]);

  return (
    <Answer to={query}>
      {({ isNear, stops }) => (
        <>
          {!isNear && <Banner text={words.value.nearby.none(distance(NEAR_M))} />}
          <ul class="list">
            {stops.map((stop) => (
              <StopRow key={stop.id} stop={stop} distanceM={stop.distanceM} />
            ))}
          </ul>
        </>
      )}
    </Answer>
  );
}

export default function Nearby(): VNode {
  const text = words.value.nearby;
  return (
    <>
      <Header title={text.title} detail={text.within(distance(NEAR_M))} />
      <WithLocation reason={words.value.home.whyLocation}>{(point) => <StopsAround point={point} />}</WithLocation>
    </>
  );
}
