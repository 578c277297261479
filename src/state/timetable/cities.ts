import { computed, signal } from '@preact/signals';
import { proxy, wrap } from 'comlink';
import type { FeedWarning } from '../../../gtfs/read/warnings.ts';
import type { ServiceDate } from '../../../gtfs/types.ts';
import type { ImportedFeed, ImportFeed } from '../../../workers/import.ts';
import { city, lostCity } from './client.ts';
import { download, TooLargeError } from '../../shared/download.ts';
import { addOwnEdition, describeEdition, editionsOf } from './editions.ts';
import { Failure, siteCity, type FailureReason } from '../../shared/library.ts';
import { refresh } from './refresh.ts';
import { askToKeepStorage, changeLibrary, library, loadLibrary, newFileKey } from './storage.ts';
import { inTurn, openLatest } from './swap.ts';
import { withoutReload } from '../updates/moments.ts';

/** The whole zip is held in memory, and a phone's tab is ended at about twice this. */
const MAX_ZIP_BYTES = 500_000_000;

export interface CitySummary {
  id: string;
  name: string;
  /** With any edition that is waiting. */
  sizeBytes: number;
  firstDate: ServiceDate;
  lastDate: ServiceDate;
  /** The first day of an edition that is waiting. */
  nextDate: ServiceDate | null;
  /** The site's own city cannot be removed. */
  isSite: boolean;
}

export type ImportFailure =
  | Exclude<FailureReason, 'damaged'>
  /** Not an http or https address. */
  | 'address'
  /** The server does not let pages read it, or is not there: a page cannot tell which. */
  | 'blocked'
  | 'too-large'
  /** The compiler refused it, and `message` says why. */
  | 'feed';

export type ImportState =
  | { kind: 'idle' }
  | { kind: 'downloading'; share: number | null }
  | { kind: 'compiling'; share: number }
  | { kind: 'saving' }
  | { kind: 'done'; id: string; name: string; warnings: FeedWarning[] }
  | { kind: 'failed'; reason: ImportFailure; message: string };

export const cities = computed<CitySummary[]>(
  () =>
    library.value.cities.map((stored) => {
      const { name, firstDate, lastDate } = stored.current;
      const sizeBytes = editionsOf(stored).reduce((sum, edition) => sum + edition.sizeBytes, 0);
      const nextDate = stored.upcoming[0]?.firstDate ?? null;
      return { id: stored.id, name, sizeBytes, firstDate, lastDate, nextDate, isSite: stored.isSite };
    }),
  { watched: () => void loadLibrary().catch(() => undefined) },
);
export const importState = signal<ImportState>({ kind: 'idle' });

let importing: AbortController | null = null;

/** Compiles, stores and opens a GTFS zip. It reports through `importState`, and never rejects. */
export async function addCity(fileOrUrl: Blob | string): Promise<void> {
  importing?.abort();
  const { signal: cancelled } = (importing = new AbortController());
  const report = (state: ImportState): void => {
    if (!cancelled.aborted) importState.value = state;
  };
  try {
    await withoutReload(async () => {
      const zip = typeof fileOrUrl === 'string' ? await fetchZip(fileOrUrl, cancelled, report) : fileOrUrl;
      if (zip.size > MAX_ZIP_BYTES) throw new TooLargeError();
      report({ kind: 'compiling', share: 0 });
      const { file, warnings } = await importInWorker(zip, cancelled, (share) => {
        // Progress comes on a channel of its own, so it can trail the result.
        if (importState.value.kind === 'compiling') report({ kind: 'compiling', share });
      });

      report({ kind: 'saving' });
      const edition = describeEdition(file, newFileKey(), null);
      let id = '';
      await changeLibrary(
        (stored) => {
          const added = addOwnEdition(stored, edition);
          id = added.id;
          return added.library;
        },
        { key: edition.fileKey, bytes: file.bytes },
      );
      askToKeepStorage();
      await switchCity(id);
      if (lostCity.value === edition.name) lostCity.value = null;
      report({ kind: 'done', id, name: edition.name, warnings });
    });
  } catch (error) {
    report({ kind: 'failed', reason: importFailure(error), message: error instanceof Error ? error.message : '' });
  }
}

/** Stops an import, or clears the outcome of the last. Saving takes a moment, and cannot be stopped. */
export function cancelImport(): void {
  if (importState.value.kind === 'saving') return;
  importing?.abort();
  importState.value = { kind: 'idle' };
}

/** If the city's file is damaged, the open city stays and `lostCity` names the other. */
export async function switchCity(id: string): Promise<void> {
  const isOpen = await inTurn(() => openLatest(() => library.value.cities.find((stored) => stored.id === id)));
  if (!isOpen) return void refresh({ isAsked: false });
  const chosenId = city.value?.isSite ? null : id;
  await changeLibrary((stored) => ({ ...stored, chosenId })).catch(() => undefined);
}

export async function removeCity(id: string): Promise<void> {
  const fallback = siteCity(library.value);
  if (id === fallback?.id) return;
  if (city.value?.id === id && fallback) await switchCity(fallback.id);
  await changeLibrary((stored) => ({
    ...stored,
    cities: stored.cities.filter((other) => other.id !== id),
    chosenId: stored.chosenId === id ? null : stored.chosenId,
  }));
  if (city.value?.id === id) await refresh({ isAsked: true });
}

class Refusal extends Error {
  readonly reason: ImportFailure;

  constructor(reason: ImportFailure) {
    super('');
    this.reason = reason;
  }
}

async function fetchZip(address: string, signal: AbortSignal, report: (state: ImportState) => void): Promise<Blob> {
  const url = address.trim();
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) throw new Refusal('address');
  let hasAnswered = false;
  const onProgress = (share: number | null): void => {
    hasAnswered = true;
    report({ kind: 'downloading', share });
  };
  report({ kind: 'downloading', share: null });
  try {
    return await download(url, { signal, onProgress, cache: 'no-store', maxBytes: MAX_ZIP_BYTES });
  } catch (error) {
    const isBlocked = error instanceof Failure && error.reason === 'offline' && !hasAnswered && navigator.onLine;
    throw isBlocked ? new Refusal('blocked') : error;
  }
}

/** Compiles a zip in a worker of its own. Ending that worker is what cancels it, and what frees its memory. */
function importInWorker(zip: Blob, signal: AbortSignal, onProgress: (share: number) => void): Promise<ImportedFeed> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('../../../workers/import.ts', import.meta.url), { type: 'module' });
  return new Promise<ImportedFeed>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason as Error));
    worker.onerror = worker.onmessageerror = () => reject(new Failure('worker'));
    wrap<ImportFeed>(worker)(zip, proxy(onProgress)).then(resolve, reject);
  }).finally(() => worker.terminate());
}

function importFailure(error: unknown): ImportFailure {
  if (error instanceof Refusal) return error.reason;
  if (error instanceof Failure) return error.reason === 'damaged' ? 'feed' : error.reason;
  if (error instanceof TooLargeError) return 'too-large';
  // Only an error's name and message cross from the worker.
  const name = error instanceof Error ? error.name : '';
  return name === 'FeedError' ? 'feed' : name === 'RangeError' ? 'too-large' : 'worker';
}
