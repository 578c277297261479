import { signal } from '@preact/signals';
import { DAY_MS } from '../../../gtfs/clock.ts';
import { siteKey, type FeedOrigin } from '../../shared/library.ts';
import { rideView } from '../ride.ts';
import { isRideUnderWay, isSavingData, withoutReload } from '../updates/moments.ts';
import { city } from './client.ts';
import { addEditionTo, changeCity, describeEdition } from './editions.ts';
import { compileZip, fetchZip, importFailure, stampOf, type ImportFailure } from './feed-zip.ts';
import { changeLibrary, loadLibrary, newFileKey } from './storage.ts';
import { settle } from './swap.ts';

/** Where a server does not date its zip, only fetching it shows a change. */
const UNDATED_KEPT_MS = 7 * DAY_MS;
/** These would come again from the same zip, so it is not fetched again unless the rider asks. */
const FAULTS_OF_ZIP: ImportFailure[] = ['feed', 'too-many-stops', 'too-large'];

export type FeedUpdate =
  /** Data Saver is on, so it waits for the rider. */
  | { kind: 'offered'; sizeBytes: number | null }
  | { kind: 'downloading' | 'compiling'; share: number | null }
  | { kind: 'failed'; reason: ImportFailure; message: string };

/** How the next timetable of a city that was added by its address is coming along. */
export const feedUpdate = signal<(FeedUpdate & { cityId: string }) | null>(null);

let updating: AbortController | null = null;

/** Fetches and stores the open city's zip if it has changed. It reports through `feedUpdate`, and never rejects. */
export async function followFeed({ isAsked }: { isAsked: boolean }): Promise<void> {
  const cityId = city.value?.id;
  if (!cityId || updating) return;
  const controller = (updating = new AbortController());
  // Compiling takes memory and time that an alarm must not compete for.
  const stopWatching = rideView.subscribe((view) => view && controller.abort());
  const check = async (): Promise<void> => {
    const origin = (await loadLibrary()).cities.find(({ id }) => id === cityId)?.origin;
    if (origin && !(await isRideUnderWay())) await update(cityId, origin, isAsked, controller);
  };
  // One tab's download serves them all.
  const checking = navigator.locks?.request(siteKey('feed-update'), { ifAvailable: true }, (lock) => lock && check());
  await (checking ?? check()).catch(() => undefined);
  stopWatching();
  updating = null;
}

export function cancelFeedUpdate(): void {
  updating?.abort();
}

async function update(
  cityId: string,
  origin: FeedOrigin,
  isAsked: boolean,
  controller: AbortController,
): Promise<void> {
  const { signal } = controller;
  const before = feedUpdate.value?.cityId === cityId ? feedUpdate.value : null;
  const isDue = origin.stamp !== null || Date.now() - origin.fetchedAt > UNDATED_KEPT_MS;
  if (!isAsked && (!isDue || (before?.kind === 'offered' && isSavingData()))) return;

  let outcome: FeedUpdate | null = null;
  let { stamp } = origin;
  const report = (state: FeedUpdate): void => {
    feedUpdate.value = { ...state, cityId };
  };
  const onHeaders = (headers: Headers): void => {
    stamp = stampOf(headers);
    if (isAsked) return;
    if (stamp !== null && stamp === origin.stamp) {
      if (origin.fault) outcome = { kind: 'failed', ...(origin.fault as { reason: ImportFailure; message: string }) };
      controller.abort();
    } else if (isSavingData()) {
      outcome = { kind: 'offered', sizeBytes: Number(headers.get('Content-Length')) || null };
      controller.abort();
    }
  };
  const fetched = (fault?: FeedOrigin['fault']): { origin: FeedOrigin } => ({
    origin: { ...origin, stamp, fetchedAt: Date.now(), fault },
  });

  try {
    const { zip } = await fetchZip(origin.url, {
      signal,
      onHeaders,
      onProgress: (share) => report({ kind: 'downloading', share }),
    });
    await withoutReload(async () => {
      const onProgress = (share: number): void => report({ kind: 'compiling', share });
      const { file } = await compileZip(zip, { area: origin.area, signal, onProgress });
      const edition = describeEdition(file, newFileKey(), null);
      await changeLibrary((stored) => changeCity(addEditionTo(stored, cityId, edition), cityId, fetched()), {
        key: edition.fileKey,
        bytes: file.bytes,
      });
    });
    await settle();
  } catch (error) {
    if (signal.aborted) return;
    const fault = { reason: importFailure(error), message: error instanceof Error ? error.message : '' };
    // Being offline is this app's ordinary state, and a page cannot tell it from being blocked.
    if (isAsked || (fault.reason !== 'offline' && fault.reason !== 'blocked')) outcome = { kind: 'failed', ...fault };
    if (FAULTS_OF_ZIP.includes(fault.reason))
      await changeLibrary((stored) => changeCity(stored, cityId, fetched(fault)));
  } finally {
    if (outcome) report(outcome);
    else feedUpdate.value = null;
  }
}
