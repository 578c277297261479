import { computed, effect, signal } from '@preact/signals';
import { latestVersion, NewerFormatError, upgrade, type Migrations } from '../../gtfs/migrations.ts';
import { readValue, writeValues } from '../shared/database.ts';
import { city, site } from './timetable/client.ts';
import { download } from '../shared/download.ts';
import { Failure, siteKey, type FailureReason } from '../shared/library.ts';
import { askToKeepStorage, storageFailure } from './timetable/storage.ts';
import { withoutReload } from './updates/moments.ts';

const BASEMAP_MIGRATIONS: Migrations = [];
const PMTILES_MAGIC = 'PMTiles';

export interface SavedBasemap {
  version: number;
  /** As the manifest had it. It changes when the site's map does. */
  url: string;
  file: Blob;
}

export type BasemapState =
  /** The site has no street map. */
  | { kind: 'none' }
  | { kind: 'unsaved'; sizeBytes: number }
  | { kind: 'saving'; sizeBytes: number; share: number }
  /** `newerBytes` is the size of the site's map, where that has changed since. */
  | { kind: 'saved'; sizeBytes: number; newerBytes: number | null }
  | { kind: 'failed'; sizeBytes: number; reason: FailureReason };

/** Undefined until storage has answered. */
const saved = signal<SavedBasemap | null | undefined>(undefined, { watched: loadSaved });
const attempt = signal<(BasemapState & { kind: 'saving' | 'failed' }) | null>(null);
let reading: Promise<void> | undefined;
let saving: AbortController | null = null;

export const basemapState = computed<BasemapState>(() => {
  const offered = site.value?.basemap;
  if (attempt.value) return attempt.value;
  if (!saved.value) return offered ? { kind: 'unsaved', sizeBytes: offered.sizeBytes } : { kind: 'none' };
  const newerBytes = offered && offered.url !== saved.value.url ? offered.sizeBytes : null;
  return { kind: 'saved', sizeBytes: saved.value.file.size, newerBytes };
});

/** The site's map covers the site's city only. */
export const basemapSource = computed<Blob | string | null>(() => {
  if (saved.value === undefined || !city.value?.isSite) return null;
  const offered = site.value?.basemap;
  return saved.value?.file ?? (offered ? new URL(offered.url, location.href).href : null);
});

async function isPmtiles(file: Blob): Promise<boolean> {
  return (await file.slice(0, PMTILES_MAGIC.length).text()) === PMTILES_MAGIC;
}

/** A damaged map counts as none, but one from a later release is refused, so that it is never overwritten. */
async function readSaved(): Promise<SavedBasemap | null> {
  const stored = (await readValue(siteKey('basemap'))) as { version?: unknown } | undefined;
  try {
    const map = upgrade<SavedBasemap>(BASEMAP_MIGRATIONS, stored?.version, stored);
    return (await isPmtiles(map.file)) ? map : null;
  } catch (error) {
    if (error instanceof NewerFormatError) throw new Failure('too-new');
    return null;
  }
}

async function keepPlaces(): Promise<void> {
  if (site.value?.places) await (await import('./place-index.ts')).keepPlaces();
}

/** Reads storage the first time only: from then on, `saved` is kept in step with it. */
function loadSaved(): void {
  reading ??= readSaved()
    .catch(() => null)
    .then((stored) => {
      saved.value = stored;
      // The site may have made its index since the map was saved. A search reports any failure.
      if (stored) effect(() => void keepPlaces().catch(() => {}));
    });
}

/** Reports through `basemapState`, and never rejects. A copy saved before stays until the new one is whole. */
export async function saveBasemap(): Promise<void> {
  const offered = site.value?.basemap;
  if (!offered || saving) return;
  const { url, sizeBytes } = offered;
  const { signal: cancelled } = (saving = new AbortController());
  const onProgress = (share: number | null): void => {
    attempt.value = { kind: 'saving', sizeBytes, share: share ?? 0 };
  };
  onProgress(0);
  try {
    await withoutReload(async () => {
      // Throws if a later release's map is in the way.
      await readSaved();
      await keepPlaces();
      const file = await download(url, { signal: cancelled, expectedBytes: sizeBytes, cache: 'no-store', onProgress });
      if (file.size !== sizeBytes || !(await isPmtiles(file))) throw new Failure('damaged');
      const map: SavedBasemap = { version: latestVersion(BASEMAP_MIGRATIONS), url, file };
      await writeValues({ [siteKey('basemap')]: map });
      // The stored copy is on disk, and the downloaded one in memory.
      saved.value = (await readSaved()) ?? map;
    });
    attempt.value = null;
    askToKeepStorage();
  } catch (error) {
    attempt.value = cancelled.aborted ? null : { kind: 'failed', sizeBytes, reason: storageFailure(error).reason };
  } finally {
    saving = null;
  }
}

export function cancelBasemap(): void {
  saving?.abort();
  attempt.value = null;
}

export async function removeBasemap(): Promise<void> {
  cancelBasemap();
  await writeValues({ [siteKey('basemap')]: undefined });
  saved.value = null;
}
