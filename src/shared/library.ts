import { latestVersion, NewerFormatError, upgrade, type Migrations } from '../../gtfs/migrations.ts';
import type { SiteManifest } from '../../gtfs/site.ts';
import type { Bounds, Instant, ServiceDate, TimetableInfo } from '../../gtfs/types.ts';

const LIBRARY_MIGRATIONS: Migrations = [];
const LIBRARY_VERSION = latestVersion(LIBRARY_MIGRATIONS);

/** The whole zip is held in memory, and a phone's tab is ended at about twice this. */
export const MAX_ZIP_BYTES = 500_000_000;

/** One compiled timetable, stored under its own key. */
export interface Edition {
  fileKey: string;
  name: string;
  sizeBytes: number;
  firstDate: ServiceDate;
  lastDate: ServiceDate;
  /** When it takes over from the edition before. */
  startsAt: Instant;
  /** From the site's manifest. Null for a rider's own city. */
  sha256: string | null;
  /** Tells a new edition of a city from another network of the same agency. */
  routeNames: string[];
  /** Set where the site has moved on to another city, such as from the sample to a real one. */
  cityId?: string;
}

/** Where a rider's city came from, so that it can be kept current. */
export interface FeedOrigin {
  url: string;
  /** The only part that is kept, of a feed too large for a phone. */
  area?: Bounds;
  /** Of the last zip that was fetched. Null where its server does not date it. */
  stamp: string | null;
  fetchedAt: Instant;
  /** Why that zip could not be used. */
  fault?: { reason: string; message: string };
}

export interface StoredCity {
  id: string;
  isSite: boolean;
  current: Edition;
  /** Editions that wait for their first day, or for a ride to end. Soonest first. */
  upcoming: Edition[];
  origin?: FeedOrigin;
  /** What the rider calls it, in place of the feed's own name. */
  label?: string;
}

export interface OpenedCity {
  stored: StoredCity;
  bytes: Uint8Array;
  info: TimetableInfo;
}

/** A timetable file that is known to open, with what the list of cities needs from it. */
export interface InspectedFile {
  /** Gzipped, so that gzip's own checksum shows any damage in storage. */
  bytes: Uint8Array<ArrayBuffer>;
  info: TimetableInfo;
  routeNames: string[];
}

/** The list of stored timetables. */
export interface Library {
  version: number;
  manifest: SiteManifest | null;
  cities: StoredCity[];
  /** Null for the site's own city. */
  chosenId: string | null;
}

export const EMPTY_LIBRARY: Library = { version: LIBRARY_VERSION, manifest: null, cities: [], chosenId: null };

/** Why a timetable, a city or a map could not be had. */
export type FailureReason =
  /** The request did not get through, or broke off. */
  | 'offline'
  /** The server answered with an error, or with something else than was asked for. */
  | 'server'
  | 'damaged'
  /** It was written by a later release. */
  | 'too-new'
  | 'storage-full'
  /** The browser refuses to store anything. */
  | 'storage'
  /** The worker would not start, or died. */
  | 'worker';

export class Failure extends Error {
  override name = 'Failure';
  readonly reason: FailureReason;

  constructor(reason: FailureReason, message: string = reason) {
    super(message);
    this.reason = reason;
  }
}

export function reasonOf(error: unknown, otherwise: FailureReason): FailureReason {
  return error instanceof Failure ? error.reason : otherwise;
}

/** Sites under different paths of one origin share a database, so each keeps its values under its path. */
export function siteKey(kind: string): string {
  return `${kind}:${location.pathname.replace(/[^/]*$/, '')}`;
}

/** An unreadable list counts as empty, but one from a later release is refused, so that it is never overwritten. */
export function parseLibrary(stored: unknown): Library {
  const version = (stored as Partial<Library> | null | undefined)?.version;
  let library: Partial<Library>;
  try {
    library = upgrade(LIBRARY_MIGRATIONS, version, stored);
  } catch (error) {
    if (error instanceof NewerFormatError) throw new Failure('too-new');
    return EMPTY_LIBRARY;
  }
  if (!Array.isArray(library.cities)) return EMPTY_LIBRARY;
  const cities = library.cities.filter((city) => city?.current?.fileKey && Array.isArray(city.upcoming));
  return { ...EMPTY_LIBRARY, ...library, version: LIBRARY_VERSION, cities };
}

export function siteCity(library: Library): StoredCity | undefined {
  return library.cities.find((city) => city.isSite);
}

export function chosenCity(library: Library): StoredCity | undefined {
  return library.cities.find((city) => city.id === library.chosenId) ?? siteCity(library);
}
