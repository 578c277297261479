import { SITE_MANIFEST_FILE, SITE_MANIFEST_VERSION, type SiteManifest } from '../../../gtfs/site.ts';
import { download } from '../../shared/download.ts';
import { Failure } from '../../shared/library.ts';

/** A Wi-Fi portal, or a host's own error page, can answer in place of the manifest. */
export function parseManifest(text: string): SiteManifest {
  let manifest: Partial<SiteManifest> | null;
  try {
    manifest = JSON.parse(text);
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

export async function fetchManifest(): Promise<SiteManifest> {
  return parseManifest(await (await download(SITE_MANIFEST_FILE, { cache: 'no-cache' })).text());
}
