import { wrap, type Remote } from 'comlink';
import { CATALOGUE_URL, type ListedFeed } from '../../../gtfs/catalogue/list.ts';
import type { LatLon } from '../../../gtfs/types.ts';
import type { FeedListService } from '../../../workers/feed-list.ts';
import { download } from '../../shared/download.ts';
import { Failure } from '../../shared/library.ts';
import { site } from './client.ts';

/** Many times the real list. */
const MAX_LIST_BYTES = 30_000_000;

export interface FeedFinder {
  /** The first search fetches the list, as does the next after a failure. Rejects with a `Failure`. */
  find(text: string, near: LatLon | null): Promise<ListedFeed[]>;
  close(): void;
}

export function feedListUrl(): URL {
  return new URL(site.value?.catalogueUrl ?? CATALOGUE_URL, location.href);
}

/** The whole list comes to the phone and is searched there, so its server learns neither the text nor the position. */
export function openFeedFinder(): FeedFinder {
  const closing = new AbortController();
  let worker: Worker | undefined;
  let loading: Promise<{ service: Remote<FeedListService> }> | null = null;

  async function load(): Promise<{ service: Remote<FeedListService> }> {
    const url = feedListUrl().href;
    const csv = await download(url, { signal: closing.signal, maxBytes: MAX_LIST_BYTES });
    closing.signal.throwIfAborted();
    worker?.terminate();
    const started = (worker = new Worker(new URL('../../../workers/feed-list.ts', import.meta.url), {
      type: 'module',
    }));
    const service = wrap<FeedListService>(started);
    await new Promise((resolve, reject) => {
      started.onerror = () => reject(new Failure('worker'));
      service.read(csv, url).then(resolve, () => reject(new Failure('server')));
    });
    return { service };
  }

  return {
    async find(text, near) {
      loading ??= load().catch((error: unknown) => {
        loading = null;
        throw error;
      });
      return (await loading).service.find(text, near);
    },
    close() {
      closing.abort();
      worker?.terminate();
    },
  };
}
