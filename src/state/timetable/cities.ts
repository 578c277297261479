import { computed, signal } from '@preact/signals';
import { areaAround } from '../../../gtfs/area.ts';
import type { FeedWarning } from '../../../gtfs/read/warnings.ts';
import type { Bounds, LatLon, ServiceDate } from '../../../gtfs/types.ts';
import { city, lostCity } from './client.ts';
import { addOwnEdition, changeCity, describeEdition, editionsOf } from './editions.ts';
import { compileZip, fetchZip, importFailure, type ImportFailure } from './feed-zip.ts';
import { cancelFeedUpdate, followFeed } from './follow-feed.ts';
import { siteCity, type FeedOrigin } from '../../shared/library.ts';
import { refresh } from './refresh.ts';
import { askToKeepStorage, changeLibrary, library, loadLibrary, newFileKey } from './storage.ts';
import { inTurn, openLatest } from './swap.ts';
import { withoutReload } from '../updates/moments.ts';

/** How far an area reaches from its centre. The first that fits a phone is kept. */
export const AREA_REACHES_M = [30_000, 15_000, 7000];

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
  /** New timetables come by themselves. */
  isFollowed: boolean;
}

/** A zip on the phone, with where it came from unless the rider picked it. */
export interface HeldZip {
  zip: Blob;
  origin?: FeedOrigin;
}

export type ImportState =
  | { kind: 'idle' }
  | { kind: 'downloading'; share: number | null }
  | { kind: 'compiling'; share: number }
  | { kind: 'saving' }
  | { kind: 'done'; id: string; name: string; warnings: FeedWarning[] }
  /** `url` is there if the download failed, and `oversized` if an area of the zip may still fit. */
  | { kind: 'failed'; reason: ImportFailure; message: string; url?: string; oversized?: HeldZip };

export const cities = computed<CitySummary[]>(
  () =>
    library.value.cities.map((stored) => {
      const { id, isSite, origin, current, label: name = current.name } = stored;
      const { firstDate, lastDate } = current;
      const sizeBytes = editionsOf(stored).reduce((sum, edition) => sum + edition.sizeBytes, 0);
      const nextDate = stored.upcoming[0]?.firstDate ?? null;
      return { id, name, sizeBytes, firstDate, lastDate, nextDate, isSite, isFollowed: origin !== undefined };
    }),
  { watched: () => void loadLibrary().catch(() => undefined) },
);
export const importState = signal<ImportState>({ kind: 'idle' });

let importing: AbortController | null = null;

interface ImportJob {
  signal: AbortSignal;
  report(state: ImportState): void;
}

function startImport(): ImportJob {
  importing?.abort();
  cancelFeedUpdate();
  const { signal } = (importing = new AbortController());
  return { signal, report: (state) => void (signal.aborted || (importState.value = state)) };
}

function failed(error: unknown): ImportState & { kind: 'failed' } {
  return { kind: 'failed', reason: importFailure(error), message: error instanceof Error ? error.message : '' };
}

/** Compiles, stores and opens a GTFS zip. It reports through `importState`, and never rejects. */
export function addCity(fileOrUrl: Blob | string): Promise<void> {
  const job = startImport();
  return withoutReload(async () => {
    const held = typeof fileOrUrl === 'string' ? await downloadZip(fileOrUrl.trim(), job) : { zip: fileOrUrl };
    if (held) await importZip(held, [undefined], job);
  });
}

/** As `addCity`, for the part around `centre` of a zip that was refused as too large. */
export function addArea(oversized: HeldZip, centre: LatLon): Promise<void> {
  const areas = AREA_REACHES_M.map((reachM) => areaAround(centre, reachM));
  return withoutReload(() => importZip(oversized, areas, startImport()));
}

async function downloadZip(url: string, { signal, report }: ImportJob): Promise<HeldZip | null> {
  const onProgress = (share: number | null): void => report({ kind: 'downloading', share });
  onProgress(null);
  try {
    const { zip, stamp } = await fetchZip(url, { signal, onProgress });
    return { zip, origin: { url, stamp, fetchedAt: Date.now() } };
  } catch (error) {
    report({ ...failed(error), url });
    return null;
  }
}

/** Tries each area in turn, until one has few enough stops. */
async function importZip(held: HeldZip, [area, ...smaller]: (Bounds | undefined)[], job: ImportJob): Promise<void> {
  const { signal, report } = job;
  const onProgress = (share: number): void => report({ kind: 'compiling', share });
  try {
    report({ kind: 'compiling', share: 0 });
    const { file, warnings } = await compileZip(held.zip, { area, signal, onProgress });

    report({ kind: 'saving' });
    const edition = describeEdition(file, newFileKey(), null);
    let id = '';
    await changeLibrary(
      (stored) => {
        const added = addOwnEdition(stored, edition, held.origin && { ...held.origin, area });
        id = added.id;
        return added.library;
      },
      { key: edition.fileKey, bytes: file.bytes },
    );
    askToKeepStorage();
    await openChosen(id);
    if (lostCity.value === edition.name) lostCity.value = null;
    report({ kind: 'done', id, name: edition.name, warnings });
  } catch (error) {
    const failure = failed(error);
    const hasTooManyStops = failure.reason === 'too-many-stops';
    if (hasTooManyStops && smaller.length > 0) return importZip(held, smaller, job);
    // After an area with no service in it, the rider can choose another.
    report({ ...failure, oversized: hasTooManyStops || area ? held : undefined });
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
  await openChosen(id);
  void followFeed({ isAsked: false });
}

async function openChosen(id: string): Promise<void> {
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

/** A blank name brings back the feed's own. */
export async function renameCity(id: string, typed: string): Promise<void> {
  await changeLibrary((stored) => changeCity(stored, id, { label: typed.trim() || undefined }));
  const name = cities.value.find((summary) => summary.id === id)?.name;
  if (name && city.value?.id === id) city.value = { ...city.value, info: { ...city.value.info, name } };
}
