import type { ServiceDate } from './types.ts';

export const SITE_MANIFEST_FILE = 'site.json';
export const SITE_MANIFEST_VERSION = 1;

/** The one small file that tells the app what a site offers. Addresses are relative to it. */
export interface SiteManifest {
  version: typeof SITE_MANIFEST_VERSION;
  timetable: {
    url: string;
    name: string;
    formatVersion: number;
    /** Of the file as it is sent, gzipped. */
    sizeBytes: number;
    /** Of the database once unpacked, since a host may unpack the file on the way. */
    sha256: string;
    firstDate: ServiceDate;
    lastDate: ServiceDate;
  };
  basemap: { url: string; sizeBytes: number } | null;
  /** The index of what the basemap names, where it names anything. */
  places?: { url: string; sizeBytes: number };
  mapStyleUrl: string | null;
  /** The live relay's folder, ending in a slash. */
  liveUrl: string | null;
  /** A list of feeds, in place of the Mobility Database's. */
  catalogueUrl?: string;
}
