// Named places: naming one, and their rows on home and among the favourites.
import { House, List, MapPin } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { LatLon } from '../../../gtfs/types.ts';
import { setPlannedAlarm } from '../../actions/planned-alarm.ts';
import { journeysHref } from '../../state/address.ts';
import { isFarFromCity, riderPoint } from '../../state/position.ts';
import { savedStop } from '../../state/saved/choices.ts';
import { inOpenCity, isOfOpenCity, namedPlaces } from '../../state/saved/list.ts';
import { placeKey, removePlace, savePlace } from '../../state/saved/named-places.ts';
import type { NamedPlace } from '../../state/saved/types.ts';
import { SwipeRow } from '../../ui/swipe-row.tsx';
import { useQuery } from '../../ui/use-query.ts';
import { joinDetails } from '../../words/format.ts';
import { words } from '../../words/index.ts';
import { arrivalTime, Lines, SetAlarmLabel, whenToLeave } from './journey-row.tsx';
import { Panel } from './panel.tsx';
import { endOfPlace, findSpot, isStop, type Spot } from './spots.ts';
import { useJourneys } from './use-journeys.ts';
import { whereOf } from './wish.ts';

const LONGEST_NAME = 40;

export function NamePlace({ spot, onNamed }: { spot: Spot; onNamed(name: string): void }): VNode {
  const text = words.value.journeys.places;
  const [name, setName] = useState<string | null>(null);
  const hasHome = namedPlaces.here.value.some((place) => place.name === text.home);

  function onSubmit(event: Event): void {
    event.preventDefault();
    const trimmed = name?.trim();
    if (!trimmed) return;
    const stop = isStop(spot) ? savedStop(spot) : undefined;
    void savePlace(inOpenCity({ name: trimmed, lat: spot.lat, lon: spot.lon, stop }));
    setName(null);
    onNamed(trimmed);
  }

  return (
    <>
      <button class="row action" onClick={() => setName(hasHome ? '' : text.home)}>
        <House />
        <span class="grow">
          <span class="name">{text.nameThis}</span> <span class="detail">{text.nameHint}</span>
        </span>
      </button>
      {name !== null && (
        <Panel title={text.nameThis} onClose={() => setName(null)}>
          <form class="address-form pad" onSubmit={onSubmit}>
            <label class="grow">
              {text.name}
              <input
                type="text"
                value={name}
                maxLength={LONGEST_NAME}
                autofocus
                onInput={({ currentTarget }) => setName(currentTarget.value)}
              />
            </label>
            <button class="button primary" disabled={!name.trim()}>
              {text.save}
            </button>
          </form>
        </Panel>
      )}
    </>
  );
}

function Label({ place, children }: { place: NamedPlace; children: ComponentChildren }): VNode {
  return (
    <>
      <span class="stack">{place.name === words.value.journeys.places.home ? <House /> : <MapPin />}</span>
      <span class="grow">
        <span class="name">{place.name}</span> {children}
      </span>
    </>
  );
}

function usePlace(place: NamedPlace): { href: string; spot?: Spot | null } {
  const found = useQuery(async () => {
    const end = await endOfPlace(place);
    return { where: end.where, spot: await findSpot(end) };
  }, [place]).value;
  return { href: journeysHref({ to: found?.where ?? whereOf(place), toName: place.name }), spot: found?.spot };
}

function PlaceLink({ place }: { place: NamedPlace }): VNode {
  const { href } = usePlace(place);
  const isHere = isOfOpenCity(place);
  return (
    <a class="row" href={isHere ? href : undefined}>
      <Label place={place}>
        <span class="detail">{isHere ? words.value.journeys.places.seeJourneys : place.city.name}</span>
      </Label>
    </a>
  );
}

/** The journey that arrives first, which one tap sets. Where walking does, there is no alarm to set. */
function NextJourney({ place, from }: { place: NamedPlace; from: LatLon }): VNode {
  const text = words.value.journeys;
  const { href, spot } = usePlace(place);
  const planned = useJourneys({ from, to: spot ?? { lat: place.lat, lon: place.lon } }, placeKey(place));
  const journey = planned.value?.journeys.toSorted((a, b) => a.arrival - b.arrival).at(0);
  if (!journey?.vehicles) return <PlaceLink place={place} />;
  return (
    <>
      <button class="row" onClick={() => void setPlannedAlarm(journey)}>
        <Label place={place}>
          <span class="detail">{joinDetails(whenToLeave(journey), text.arrives(arrivalTime(journey)))}</span>{' '}
          <Lines journey={journey} /> <SetAlarmLabel />
        </Label>
      </button>
      <a class="icon-button" href={href} aria-label={text.places.otherJourneys(place.name)}>
        <List />
      </a>
    </>
  );
}

/** Each is planned again every minute, so the rest are only links. */
const MOST_PLANNED = 3;

export function HomePlaces(): VNode {
  const from = isFarFromCity.value ? null : riderPoint.value;
  return (
    <ul class="list" aria-label={words.value.journeys.places.title}>
      {namedPlaces.here.value.map((place, index) => (
        <li key={placeKey(place)} class="with-button">
          {from && index < MOST_PLANNED ? <NextJourney place={place} from={from} /> : <PlaceLink place={place} />}
        </li>
      ))}
    </ul>
  );
}

export function PlaceList(): VNode | null {
  if (namedPlaces.all.value.length === 0) return null;
  return (
    <section>
      <h2>{words.value.journeys.places.title}</h2>
      <ul class="list">
        {namedPlaces.all.value.map((place) => (
          <SwipeRow
            key={placeKey(place)}
            deleteLabel={words.value.favourites.delete(place.name)}
            onDelete={() => void removePlace(place)}
          >
            <PlaceLink place={place} />
          </SwipeRow>
        ))}
      </ul>
    </section>
  );
}
