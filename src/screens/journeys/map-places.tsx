import { Landmark, Map as MapIcon, Signpost } from 'lucide-preact';
import type { VNode } from 'preact';
import type { MapPlace } from '../../../gtfs/places/file.ts';
import { placeHref } from '../../actions/search.ts';
import { hasPlaces, placeSearch } from '../../state/place-search.ts';
import { joinDetails } from '../../words/format.ts';
import { words } from '../../words/index.ts';

const ICONS = { district: MapIcon, landmark: Landmark, street: Signpost };

export function PlaceLabel({ place }: { place: MapPlace }): VNode {
  const Icon = ICONS[place.category];
  return (
    <>
      <span class="grow">
        <span class="name">{place.name}</span>{' '}
        <span class="detail">{joinDetails(words.value.journeys.mapPlaces[place.category], place.district)}</span>
      </span>
      <Icon />
    </>
  );
}

export function PlaceRow({ place }: { place: MapPlace }): VNode {
  return (
    <li>
      <a class="row" href={placeHref(place)}>
        <PlaceLabel place={place} />
      </a>
    </li>
  );
}

/** Under a list: whose the places are, or why there are none. */
export function PlacesNote({ isAnyShown }: { isAnyShown: boolean }): VNode | null {
  const text = words.value.journeys.mapPlaces;
  if (isAnyShown) return <p class="pad detail">{text.credit}</p>;
  if (!hasPlaces() || placeSearch.value.kind === 'ready') return null;
  return <p class="pad detail">{text[placeSearch.value.kind]}</p>;
}
