import { computed } from '@preact/signals';
import { Building2, Check, LocateFixed } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { distanceM } from '../../../gtfs/geometry.ts';
import type { NearbyLine } from '../../../gtfs/query/lines-near.ts';
import type { LatLon } from '../../../gtfs/types.ts';
import { locate } from '../../actions/locate.ts';
import { hrefOf } from '../../state/address.ts';
import { thisMinute } from '../../state/now.ts';
import { locationAccess, isFarFromCity, riderPoint } from '../../state/position.ts';
import { browsedPoint, recentreCount, STREET_ZOOM } from '../../state/scene.ts';
import { city, timetable } from '../../state/timetable/client.ts';
import { isReadyOffline } from '../../state/updates/app.ts';
import { IconButton } from '../../ui/icon-button.tsx';
import { late } from '../../ui/late.tsx';
import { StopRow } from '../../ui/rows.tsx';
import { Answer } from '../../ui/states.tsx';
import { useQuery, type Query } from '../../ui/use-query.ts';
import { useScene } from '../../ui/use-scene.ts';
import { firstWords } from '../../words/first.ts';
import { prepareFormats } from '../../words/format.ts';

export const NearbyLines = late(async () => (await import('./nearby-lines.tsx')).NearbyLines);

const LISTED_COUNT = 10;
const UNFOLDED_COUNT = 20;
const CITY_ZOOM = 12;

const riderInCity = computed(() => (isFarFromCity.value ? null : riderPoint.value));
const listedPoint = computed(() => browsedPoint.value ?? riderInCity.value);

/** Apart from their list, so that they are worked out while the parts above it are drawn. */
export function useNearbyLines(): Query<NearbyLine[]> {
  const [point, now] = [listedPoint.value, thisMinute.value];
  const query = useQuery(async () => point && timetable.linesNear({ point, now, limit: LISTED_COUNT }), [point, now]);
  // While the page would only wait for the worker.
  useLayoutEffect(() => void setTimeout(prepareFormats), []);
  if (query.status !== 'ready') return query;
  return query.value ? { status: 'ready', value: query.value } : { status: 'loading' };
}

function StopList({ point, rider }: { point: LatLon | null; rider: LatLon | null }): VNode {
  const stops = useQuery(async () => {
    const unfolded = await (point
      ? timetable.nearby(point, { limit: UNFOLDED_COUNT })
      : timetable.busiestStops(UNFOLDED_COUNT));
    return timetable.foldHubs(unfolded.map(({ id }) => id));
  }, [point]);
  return (
    <Answer to={stops}>
      {(list) => (
        <ul class="list">
          {list.slice(0, LISTED_COUNT).map((stop) => (
            <StopRow key={stop.id} stop={stop} distanceM={rider ? distanceM(rider, stop) : undefined} />
          ))}
        </ul>
      )}
    </Answer>
  );
}

function FarFromCity(): VNode {
  const text = firstWords.value.home;
  const remark = text.farFromCity(city.value?.info.name ?? '');
  // The sample offers another city to every rider, further up.
  if (city.value?.info.isSample) return <p class="footnote">{remark}</p>;
  return (
    <a class="row action" href={hrefOf(['find-city'])}>
      <Building2 />
      <span class="grow">
        <span class="name">{text.findCity}</span> <span class="detail">{remark}</span>
      </span>
    </a>
  );
}

/** The lines and stops around where the map has been dragged to, else around the rider, else the city's busiest. */
export function HomeStops({ lines }: { lines: Query<NearbyLine[]> }): VNode {
  const text = firstWords.value.home;
  const [rider, point] = [riderInCity.value, listedPoint.value];
  const stopList = <StopList point={point} rider={rider} />;

  useScene(() => {
    const centre = point ?? city.value?.info.centre;
    const key = `home ${city.value?.id} ${rider !== null} ${recentreCount.value}`;
    return centre && { camera: { key, centre, zoom: point ? STREET_ZOOM : CITY_ZOOM } };
  }, [rider === null, recentreCount.value, city.value]);

  return (
    <section>
      <div class="locate">
        <IconButton icon={LocateFixed} label={firstWords.value.menu.myLocation} onClick={() => void locate()} />
      </div>
      <div class="section-head">
        <h2>{browsedPoint.value ? text.inThisArea : rider ? text.nearby : text.busiest}</h2>
        <p class="ready" role="status">
          {isReadyOffline.value && <Check />}
          {isReadyOffline.value && text.readyOffline}
        </p>
      </div>
      {!point && isFarFromCity.value && <FarFromCity />}
      {!point && locationAccess.value === 'prompt' && (
        <button class="row action" onClick={() => void locate()}>
          <LocateFixed />
          <span class="grow">
            <span class="name">{text.useLocation}</span> <span class="detail">{text.whyLocation}</span>
          </span>
        </button>
      )}
      {point ? (
        <NearbyLines lines={lines} isRiderThere={point === rider}>
          {stopList}
        </NearbyLines>
      ) : (
        stopList
      )}
    </section>
  );
}
