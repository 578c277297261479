import { words } from '../../words/index.ts';
import { showToast } from '../toast.ts';
import { namedPlaces } from './list.ts';
import type { NamedPlace } from './types.ts';

/** A city has one place of each name. */
export const placeKey = ({ city, name }: NamedPlace): string => JSON.stringify([city.name, name.toLowerCase()]);

/** A name that is taken keeps its place. */
export function withNewPlaces(existing: NamedPlace[], added: NamedPlace[]): NamedPlace[] {
  const keys = new Set(existing.map(placeKey));
  return [...existing, ...added.filter((one) => !keys.has(placeKey(one)) && keys.add(placeKey(one)))];
}

/** Puts `next` where `place`'s name is, or nothing there, and offers to undo it. */
async function replacePlace(place: NamedPlace, next: NamedPlace | undefined, message?: string): Promise<void> {
  const isSame = (other: NamedPlace): boolean => placeKey(other) === placeKey(place);
  const before = namedPlaces.all.value.find(isSame);
  try {
    await namedPlaces.change((places) =>
      places.some(isSame) ? places.flatMap((one) => (isSame(one) ? (next ?? []) : one)) : places.concat(next ?? []),
    );
    if (message) showToast(message, () => void replacePlace(place, before));
  } catch {
    showToast(words.value.favourites.saveFailed);
  }
}

export function savePlace(place: NamedPlace): Promise<void> {
  return replacePlace(place, place, words.value.journeys.places.saved(place.name));
}

export function removePlace(place: NamedPlace): Promise<void> {
  return replacePlace(place, undefined, words.value.journeys.places.removed(place.name));
}
