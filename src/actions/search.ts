import type { MapPlace } from '../../gtfs/places/file.ts';
import type { Found } from '../../gtfs/places/search.ts';
import type { SearchResult } from '../../gtfs/query/types.ts';
import { journeysHref, routeHref, stopHref } from '../state/address.ts';
import { hasPlaces } from '../state/place-search.ts';
import { goTo } from '../state/router.ts';
import { findAgain } from '../state/saved/find-again.ts';
import { recents } from '../state/saved/list.ts';
import { timetable } from '../state/timetable/client.ts';

export const placeHref = ({ name, lat, lon }: MapPlace): string => journeysHref({ to: `${lat},${lon}`, toName: name });

export function hrefOfResult(result: Found): string {
  if (result.kind === 'place') return placeHref(result.place);
  return result.kind === 'stop' ? stopHref(result.stop.id) : routeHref(result.route.id);
}

async function recentChoices(): Promise<SearchResult[]> {
  const found = await Promise.all(recents.here.value.filter(({ kind }) => kind !== 'trip').map(findAgain));
  return found.filter((one) => one.kind === 'stop' || one.kind === 'route');
}

/** With no text, the recent choices are all there is. */
export async function searchResults(text: string): Promise<Found[]> {
  const recent = await recentChoices();
  if (!text.trim()) return recent;
  const results = await timetable.searchHubs(text, recent);
  if (!hasPlaces()) return results;
  // Stops are still listed if places cannot be.
  return import('../state/place-index.ts').then(({ addPlaces }) => addPlaces(results, text)).catch(() => results);
}

/** Has the index built while the rider reaches for the keyboard. A search reports any failure. */
export function prepareSearch(): void {
  timetable.prepareSearch().catch(() => {});
}

export async function openBestResult(text: string): Promise<void> {
  // The list under the field reports a failure.
  const [best] = text.trim() ? await searchResults(text).catch(() => []) : [];
  if (best) goTo(hrefOfResult(best));
}
