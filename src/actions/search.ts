import type { SearchResult } from '../../gtfs/query/types.ts';
import { routeHref, stopHref } from '../state/address.ts';
import { goTo } from '../state/router.ts';
import { findAgain } from '../state/saved/find-again.ts';
import { recents } from '../state/saved/list.ts';
import { timetable } from '../state/timetable/client.ts';

function hrefOfResult(result: SearchResult): string {
  return result.kind === 'stop' ? stopHref(result.stop.id) : routeHref(result.route.id);
}

async function recentChoices(): Promise<SearchResult[]> {
  const found = await Promise.all(recents.here.value.filter(({ kind }) => kind !== 'trip').map(findAgain));
  return found.filter((one) => one.kind === 'stop' || one.kind === 'route');
}

/** With no text, the recent choices are all there is. */
export async function searchResults(text: string): Promise<SearchResult[]> {
  const recent = await recentChoices();
  if (!text.trim()) return recent;
  return timetable.search(text, undefined, {
    stopIds: recent.flatMap((one) => (one.kind === 'stop' ? one.stop.id : [])),
    routeIds: recent.flatMap((one) => (one.kind === 'route' ? one.route.id : [])),
  });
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
