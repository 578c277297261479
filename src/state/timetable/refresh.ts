import { TIMETABLE_FORMAT_VERSION } from '../../../gtfs/format/file.ts';
import { SITE_MANIFEST_FILE, SITE_MANIFEST_VERSION, type SiteManifest } from '../../../gtfs/site.ts';
import { isSavingData, onChanceToCheck } from '../updates/moments.ts';
import { callWorker, city, loadState, openCity, site, timetableUpdate } from './client.ts';
import { addSiteEdition, describeEdition, editionsOf, withdrawAfter } from './editions.ts';
import { Failure, reasonOf, siteCity, siteKey, type InspectedFile } from '../../shared/library.ts';
import { askToKeepStorage, changeLibrary, library, newFileKey, onChangeInOtherTab } from './storage.ts';
import { followFeed } from './follow-feed.ts';
import { withProgress } from './progress.ts';
import { inTurn, settle } from './swap.ts';
import { download } from '../../shared/download.ts';

let running: Promise<void> | null = null;
/** A download that could not be stored. It is kept, so that trying again costs no data. */
let unstored: { sha256: string; file: InspectedFile } | null = null;

export function keepTimetableCurrent(): void {
  onChanceToCheck(checkSiteAndFeed);
  onChangeInOtherTab(() => void settle().catch(() => undefined));
  // Chrome and Safari answer without a prompt, and say yes to an installed app.
  if (matchMedia('(display-mode: standalone)').matches) askToKeepStorage();
  addEventListener('appinstalled', askToKeepStorage);
  void checkSiteAndFeed();
}

async function checkSiteAndFeed(): Promise<void> {
  await refresh({ isAsked: false });
  await followFeed({ isAsked: false });
}

/** Asks the site now, and downloads what it offers, Data Saver or not. */
export function checkTimetable(): Promise<void> {
  return refresh({ isAsked: true });
}

/** Mends what is stored, asks the site for its timetable, and stores it if it is new. Reports through signals. */
export async function refresh({ isAsked }: { isAsked: boolean }): Promise<void> {
  // A check that is still out began before whatever prompts this one, perhaps on a connection that has died.
  if (running) await running;
  // Those who waited share the next check, but a rider who asked gets one of their own.
  if (running) return isAsked ? refresh({ isAsked }) : running;
  running = fetchWhatIsNew(isAsked)
    .catch((error: unknown) => {
      const failed = { kind: 'failed', reason: reasonOf(error, 'damaged') } as const;
      if (!city.value) loadState.value = failed;
      // Being offline is this app's ordinary state, so a check that nobody asked for fails without a word.
      else if (isAsked || failed.reason !== 'offline') timetableUpdate.value = failed;
      else if (timetableUpdate.value.kind === 'downloading') timetableUpdate.value = { kind: 'none' };
    })
    .finally(() => (running = null));
  return running;
}

async function fetchWhatIsNew(isAsked: boolean): Promise<void> {
  if (!city.value) loadState.value = { kind: 'opening' };
  const storedFault = await settle().then(
    () => null,
    (error: unknown) => reasonOf(error, 'storage'),
  );
  if (storedFault === 'worker') throw new Failure(storedFault);

  // Whatever is wrong with storage, the site's timetable can still run from memory.
  const manifest = await fetchManifest().catch((error: unknown) => {
    throw storedFault === 'too-new' ? new Failure(storedFault) : error;
  });
  const { sha256, sizeBytes, formatVersion } = manifest.timetable;
  if (JSON.stringify(manifest) !== JSON.stringify(site.value)) site.value = manifest;
  await changeLibrary((stored) => withdrawAfter({ ...stored, manifest }, sha256)).catch(() => undefined);

  const stored = siteCity(library.value);
  if (!stored || !editionsOf(stored).some((edition) => edition.sha256 === sha256)) {
    if (formatVersion > TIMETABLE_FORMAT_VERSION) throw new Failure('too-new');
    if (city.value && !isAsked && isSavingData()) {
      timetableUpdate.value = { kind: 'offered', sizeBytes };
      return;
    }
    if (unstored?.sha256 !== sha256) unstored = { sha256, file: await fetchTimetable(manifest) };
    await store(unstored.file, sha256);
    unstored = null;
  }
  timetableUpdate.value = { kind: 'none' };
  await settle();
  if (!city.value) throw new Failure('damaged');
}

async function fetchTimetable({ timetable }: SiteManifest): Promise<InspectedFile> {
  const onProgress = (share: number | null): void => {
    (city.value ? timetableUpdate : loadState).value = { kind: 'downloading', share: share ?? 0 };
  };
  onProgress(0);
  const offered = { ...timetable, url: new URL(timetable.url, location.href).href };
  const outcome = await withProgress(onProgress, (report) =>
    callWorker(async (service) => await service.fetch(offered, report)),
  );
  if (typeof outcome === 'string') throw new Failure(outcome);
  return outcome;
}

async function store(file: InspectedFile, sha256: string): Promise<void> {
  // The sample has an id of its own, so that its favourites do not follow a site on to a real city.
  const id = siteKey(file.info.isSample ? 'sample' : 'site');
  const edition = describeEdition(file, newFileKey(), sha256);
  try {
    await changeLibrary((stored) => addSiteEdition(stored, id, edition), { key: edition.fileKey, bytes: file.bytes });
  } catch (error) {
    if (!city.value) await inTurn(() => openCity({ id, isSite: true, current: edition, upcoming: [] }, file.bytes));
    throw error;
  }
}

/** A Wi-Fi portal, or a host's own error page, can answer in place of the manifest. */
export function parseManifest(text: string): SiteManifest {
  let manifest: Partial<SiteManifest> | null;
  try {
    manifest = JSON.parse(text) as Partial<SiteManifest> | null;
  } catch {
    throw new Failure('server', `${SITE_MANIFEST_FILE} is not JSON.`);
  }
  if (Number(manifest?.version) > SITE_MANIFEST_VERSION) throw new Failure('too-new');
  const timetable = manifest?.timetable;
  const isWhole =
    manifest?.version === SITE_MANIFEST_VERSION &&
    typeof timetable?.url === 'string' &&
    typeof timetable.sha256 === 'string' &&
    typeof timetable.sizeBytes === 'number' &&
    typeof timetable.formatVersion === 'number';
  if (!isWhole) throw new Failure('server', `${SITE_MANIFEST_FILE} does not name a timetable.`);
  return { basemap: null, mapStyleUrl: null, liveUrl: null, ...manifest, version: SITE_MANIFEST_VERSION, timetable };
}

async function fetchManifest(): Promise<SiteManifest> {
  return parseManifest(await (await download(SITE_MANIFEST_FILE, { cache: 'no-cache' })).text());
}
