import type { SearchResult } from '../../gtfs/query/types.ts';
import { routeHref, stopHref } from './address.ts';
import { goTo } from './router.ts';
import { findAgain } from './saved/find-again.ts';
import { recents } from './saved/list.ts';
import { timetable } from './timetable/client.ts';

function hrefOfResult(result: SearchResult): string {
  return result.kind === 'stop' ? stopHref(result.stop.id) : routeHref(result.route.id);
}

async function recentChoices(): Promise<SearchResult[]> {
  const found = await Promise.all(recents.here.value.filter(({ kind }) => kind !== 'trip').map(findAgain));
  return found.filter((one) => one.kind === 'stop' || one.kind === 'route');
}

/** Recent choices come first, behind only a stop whose very code was typed. With no text, they are all there is. */
export async function searchResults(text: string): Promise<SearchResult[]> {
  const typed = text.trim();
  const [found, recent] = await Promise.all([typed ? timetable.search(typed) : null, recentChoices()]);
  if (!found) return recent;
  const recentHrefs = recent.map(hrefOfResult);
  const rankOf = (result: SearchResult): number => {
    if (result === found[0] && (result.kind === 'stop' ? result.stop.code : result.route.name) === typed) return -1;
    const index = recentHrefs.indexOf(hrefOfResult(result));
    return index < 0 ? recent.length : index;
  };
  return found.toSorted((a, b) => rankOf(a) - rankOf(b));
}

export async function openBestResult(text: string): Promise<void> {
  // The list under the field reports a failure.
  const [best] = text.trim() ? await searchResults(text).catch(() => []) : [];
  if (best) goTo(hrefOfResult(best));
}
