import { Check, LocateFixed } from 'lucide-preact';
import type { VNode } from 'preact';
import { distanceM } from '../../../gtfs/geometry.ts';
import type { ServedStop } from '../../../gtfs/types.ts';
import { locate } from '../../actions/locate.ts';
import { locationAccess, isFarFromCity, riderPoint } from '../../state/position.ts';
import { browsedPoint, recentreCount, STREET_ZOOM } from '../../state/scene.ts';
import { city, timetable } from '../../state/timetable/client.ts';
import { isReadyOffline } from '../../state/updates/app.ts';
import { IconButton } from '../../ui/icon-button.tsx';
import { late } from '../../ui/late.tsx';
import { StopRow } from '../../ui/rows.tsx';
import { Answer } from '../../ui/states.tsx';
import { useQuery } from '../../ui/use-query.ts';
import { useScene } from '../../ui/use-scene.ts';
import { firstWords } from '../../words/first.ts';

const NearbyLines = late(async () => (await import('./nearby-lines.tsx')).NearbyLines);

const LISTED_COUNT = 10;
const CITY_ZOOM = 12;

/** The lines and stops around where the map has been dragged to, else around the rider, else the city's busiest. */
export function HomeStops(): VNode {
  const text = firstWords.value.home;
  const rider = isFarFromCity.value ? null : riderPoint.value;
  const point = browsedPoint.value ?? rider;
  const stops = useQuery<ServedStop[]>(
    () => (point ? timetable.nearby(point, { limit: LISTED_COUNT }) : timetable.busiestStops(LISTED_COUNT)),
    [point],
  );

  useScene(() => {
    const centre = point ?? city.value?.info.centre;
    const key = `home ${city.value?.id} ${rider !== null} ${recentreCount.value}`;
    return centre && { camera: { key, centre, zoom: point ? STREET_ZOOM : CITY_ZOOM } };
  }, [rider === null, recentreCount.value, city.value]);

  const stopList = (
    <Answer to={stops}>
      {(list) => (
        <ul class="list">
          {list.map((stop) => (
            <StopRow key={stop.id} stop={stop} distanceM={rider ? distanceM(rider, stop) : undefined} />
          ))}
        </ul>
      )}
    </Answer>
  );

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
      {!point && isFarFromCity.value && <p class="footnote">{text.farFromCity(city.value?.info.name ?? '')}</p>}
      {!point && locationAccess.value === 'prompt' && (
        <button class="row action" onClick={() => void locate()}>
          <LocateFixed />
          <span class="grow">
            <span class="name">{text.useLocation}</span> <span class="detail">{text.whyLocation}</span>
          </span>
        </button>
      )}
      {point ? (
        <NearbyLines point={point} isRiderThere={point === rider}>
          {stopList}
        </NearbyLines>
      ) : (
        stopList
      )}
    </section>
  );
}
