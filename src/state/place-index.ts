// The site's index of places: fetched when it is first wanted, then kept.
import type { Found } from '../../gtfs/places/search.ts';
import type { SearchResult } from '../../gtfs/query/types.ts';
import { readValue, writeValues } from '../shared/database.ts';
import { download } from '../shared/download.ts';
import { Failure, siteKey } from '../shared/library.ts';
import { placeSearch } from './place-search.ts';
import { callWorker, site } from './timetable/client.ts';

/** The file holds its own version. */
interface PlaceIndex {
  url: string;
  bytes: Uint8Array;
}

let opened: PlaceIndex | null = null;
let opening: Promise<void> | null = null;

async function readKept(): Promise<PlaceIndex | undefined> {
  return (await readValue(siteKey('place-index'))) as PlaceIndex | undefined;
}

/** Rejects with a `Failure` if the file does not open, and the one before then stays open. */
async function open(index: PlaceIndex): Promise<void> {
  const reason = await callWorker((service) => service.openPlaces(index.bytes));
  if (reason) throw new Failure(reason);
  opened = index;
  placeSearch.value = { kind: 'ready' };
}

async function fetchAndOpen(url: string): Promise<PlaceIndex> {
  const file = await download(url, { cache: 'no-cache' });
  const index = { url, bytes: new Uint8Array(await file.arrayBuffer()) };
  await open(index);
  return index;
}

/** Stores the site's index, unless it is stored already. Rejects if it cannot. */
export async function keepPlaces(): Promise<void> {
  const url = site.value?.places?.url;
  if (!url || (await readKept())?.url === url) return;
  await writeValues({ [siteKey('place-index')]: await fetchAndOpen(url) });
}

/** An older index serves until the site's has come. */
async function openLatest(url: string): Promise<void> {
  const kept = opened ? undefined : await readKept().catch(() => undefined);
  if (kept) {
    await open(kept).catch((error: unknown) => {
      // A later release's index is never overwritten.
      if (error instanceof Failure && error.reason === 'too-new') throw error;
    });
  }
  if (opened?.url === url) return;
  const index = await fetchAndOpen(url);
  // With storage full, it still serves until the page closes.
  await writeValues({ [siteKey('place-index')]: index }).catch(() => {});
}

/** Never waits for the index, so that stops are listed at once. `placeSearch` changes when it has come. */
export async function addPlaces(results: SearchResult[], text: string): Promise<Found[]> {
  const url = site.value?.places?.url;
  if (url && opened?.url !== url) {
    opening ??= openLatest(url)
      .catch(() => {
        if (!opened && placeSearch.value.kind !== 'failed') placeSearch.value = { kind: 'failed' };
      })
      .finally(() => (opening = null));
  }
  if (!opened || !text.trim()) return results;
  const found = await callWorker((service) => service.addPlaces(results, text));
  // A worker that was started again has lost the index.
  if (!found) await open(opened);
  return found ?? results;
}
