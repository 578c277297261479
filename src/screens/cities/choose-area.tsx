import { LocateFixed, MapPin } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Centre } from '../../../gtfs/compile/centres.ts';
import { distanceM } from '../../../gtfs/geometry.ts';
import type { LatLon } from '../../../gtfs/types.ts';
import { riderPoint } from '../../state/position.ts';
import { addArea, AREA_REACHES_M, type HeldZip } from '../../state/timetable/cities.ts';
import { centresInZip } from '../../state/timetable/feed-zip.ts';
import { Answer, Empty, Loading } from '../../ui/states.tsx';
import { useQuery } from '../../ui/use-query.ts';
import { WithLocation } from '../../ui/with-location.tsx';
import { distance } from '../../words/format.ts';
import { words } from '../../words/index.ts';

function KeepAround({ oversized, centre }: { oversized: HeldZip; centre: LatLon }): VNode {
  useEffect(() => void addArea(oversized, centre), []);
  return <Loading />;
}

function Centres({ oversized, name }: { oversized: HeldZip; name: string }): VNode {
  const [search] = useState(() => new AbortController());
  useEffect(() => () => search.abort(), []);
  const centres = useQuery<Centre[]>(() => centresInZip(oversized.zip, name, search.signal), []);
  const rider = riderPoint.value;
  return (
    <Answer to={centres}>
      {(list) =>
        list.length === 0 ? (
          <Empty text={words.value.cities.area.noMatch(name)} />
        ) : (
          <ul class="list">
            {list.map((centre) => (
              <li>
                <button class="row" onClick={() => void addArea(oversized, centre)}>
                  <MapPin />
                  <span class="grow name">{centre.name}</span>{' '}
                  {rider && <span class="detail">{distance(distanceM(rider, centre))}</span>}
                </button>
              </li>
            ))}
          </ul>
        )
      }
    </Answer>
  );
}

/** The remedy for a feed with too many stops. */
export function ChooseArea({ oversized }: { oversized: HeldZip }): VNode {
  const text = words.value.cities.area;
  const [isAroundRider, setAroundRider] = useState(false);
  const [typed, setTyped] = useState('');
  const [name, setName] = useState('');
  const hint = text.reach(distance(AREA_REACHES_M[0]));

  function onSubmit(event: Event): void {
    event.preventDefault();
    setName(typed.trim());
  }

  return (
    <>
      {isAroundRider ? (
        <WithLocation reason={hint}>{(point) => <KeepAround oversized={oversized} centre={point} />}</WithLocation>
      ) : (
        <button class="row action" onClick={() => setAroundRider(true)}>
          <LocateFixed />
          <span class="grow">
            <span class="name">{text.aroundMe}</span> <span class="detail">{hint}</span>
          </span>
        </button>
      )}
      <form class="pad address-form" onSubmit={onSubmit}>
        <label class="grow">
          <span class="detail">{text.aroundStop}</span>
          <input type="text" value={typed} onInput={({ currentTarget }) => setTyped(currentTarget.value)} />
        </label>
        <button class="button">{words.value.search.title}</button>
      </form>
      {name && <Centres key={name} oversized={oversized} name={name} />}
    </>
  );
}
