import { TIMETABLE_FORMAT_VERSION, unpackTimetable } from '../../../gtfs/format/file.ts';
import { SITE_MANIFEST_FILE, SITE_MANIFEST_VERSION, type SiteManifest } from '../../../gtfs/site.ts';
import type { LoadedFeed } from '../feed/load.ts';
import { type FileOnDisk, sha256, type SiteFiles } from './files.ts';

export interface CityExtras {
  basemap: FileOnDisk | null;
  placeIndex?: Uint8Array | null;
  mapStyleUrl: string | null;
  liveUrl: string | null;
  catalogueUrl?: string;
}

const NAME_HASH_LENGTH = 12;

/** The files that make the app one city's: site.json, and the data that it names. */
export async function cityFiles(
  feed: LoadedFeed,
  { basemap, placeIndex, mapStyleUrl, liveUrl, catalogueUrl }: CityExtras,
): Promise<SiteFiles> {
  const { name, firstDate, lastDate } = feed.timetable.info();
  // Not named .gz, which some hosts would unpack on the way and others would pack twice.
  const url = `data/timetable-${sha256(feed.bytes).slice(0, NAME_HASH_LENGTH)}.bin`;
  const files: SiteFiles = new Map([[url, feed.bytes]]);
  const manifest: SiteManifest = {
    version: SITE_MANIFEST_VERSION,
    timetable: {
      url,
      name,
      formatVersion: TIMETABLE_FORMAT_VERSION,
      sizeBytes: feed.bytes.length,
      sha256: sha256(await unpackTimetable(feed.bytes)),
      firstDate,
      lastDate,
    },
    basemap: null,
    mapStyleUrl,
    liveUrl,
    catalogueUrl,
  };
  if (basemap) {
    const basemapUrl = `data/streets-${basemap.sha256.slice(0, NAME_HASH_LENGTH)}.pmtiles`;
    manifest.basemap = { url: basemapUrl, sizeBytes: basemap.sizeBytes };
    files.set(basemapUrl, basemap);
  }
  if (placeIndex) {
    manifest.places = {
      url: `data/places-${sha256(placeIndex).slice(0, NAME_HASH_LENGTH)}.bin`,
      sizeBytes: placeIndex.length,
    };
    files.set(manifest.places.url, placeIndex);
  }
  return files.set(SITE_MANIFEST_FILE, Buffer.from(JSON.stringify(manifest)));
}
