import { FeedError } from '../errors.ts';
import type { Bounds } from '../types.ts';

/** The Mobility Database's list of feeds. */
export const CATALOGUE_URL = 'https://files.mobilitydatabase.org/feeds_v2.csv';

export type LiveUrls = Record<'tripUpdates' | 'vehicles' | 'alerts', string[]>;

/** A timetable that a rider can download with no key. Its addresses are all http: or https:. */
export interface ListedFeed {
  id: string;
  /** The provider, and which of its feeds this is where the list says. */
  name: string;
  provider: string;
  /** Municipality and subdivision, either of which may be missing. The first is often a suburb. */
  place: string;
  municipality: string;
  subdivision: string;
  /** ISO 3166-1, or empty. */
  country: string;
  licenceUrl: string | null;
  bounds: Bounds | null;
  /** The catalogue's own copy, which any page may fetch, or else the agency's. */
  downloadUrl: string;
  /** The agency's own download, which a page can seldom fetch. */
  agencyUrl: string | null;
  /** Only those that need no key. */
  live: LiveUrls;
  isOfficial: boolean;
  /** Whether it had run out on the day of the list. */
  isInactive: boolean;
  /** How many of GTFS's optional parts it has. */
  featureCount: number;
}

export interface FeedList {
  feeds: ListedFeed[];
  /** The ids that replace each deprecated one. */
  successors: Map<string, string[]>;
  /** Why each other id is not for riders, as the end of a sentence that starts with it. */
  leftOut: Map<string, string>;
}

type Row = (column: string) => string;

const NEEDED_COLUMNS = ['id', 'data_type', 'provider', 'urls.latest'];
const LIVE_KINDS = new Map<string, keyof LiveUrls>([
  ['tu', 'tripUpdates'],
  ['vp', 'vehicles'],
  ['sa', 'alerts'],
]);

function* csvRecords(text: string): Generator<string[]> {
  let record: string[] = [];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"([^"]*(?:""[^"]*)*)"|([^,\r\n]*))(,|\r\n?|\n|$)/g)) {
    record.push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end === ',') continue;
    yield record;
    record = [];
  }
}

function rowsOf(csv: string): Row[] {
  const [header, ...records] = csvRecords(csv.trimStart());
  const missing = NEEDED_COLUMNS.find((column) => !header.includes(column));
  if (missing) throw new FeedError(`This is not the Mobility Database's list of feeds: it has no column "${missing}".`);
  const columns = new Map(header.map((column, index) => [column, index]));
  const rows = records.map((record) => (column: string) => record[columns.get(column) ?? -1] ?? '');
  return rows.filter((row) => row('id'));
}

const partsOf = (text: string): string[] => text.split(/\s*\|\s*/).filter(Boolean);
const needsKey = (row: Row): boolean => Number(row('urls.authentication_type')) !== 0;

function webUrl(text: string, base?: string): string | null {
  try {
    const { protocol, href } = new URL(text, base);
    return text && /^https?:$/.test(protocol) ? href : null;
  } catch {
    return null;
  }
}

/** A list that is served from elsewhere has the catalogue's copies beside it. */
function copyUrl(row: Row, listUrl: string): string | null {
  const home = new URL('.', CATALOGUE_URL).href;
  const address = row('urls.latest');
  return webUrl(address.startsWith(home) ? `./${address.slice(home.length)}` : address, listUrl);
}

function boundsOf(row: Row): Bounds | null {
  const [south, north, west, east] = ['minimum_latitude', 'maximum_latitude', 'minimum_longitude', 'maximum_longitude']
    .map((edge) => row(`location.bounding_box.${edge}`))
    .map(parseFloat);
  const isOnEarth = -90 <= south && south <= north && north <= 90 && -180 <= west && west <= east && east <= 180;
  return isOnEarth ? { south, north, west, east } : null;
}

function whyLeftOut(row: Row): string | null {
  if (row('data_type') !== 'gtfs') return 'is not a timetable';
  if (row('status') === 'deprecated') return 'has been withdrawn';
  if (row('status') === 'development') return 'is a trial, not for riders';
  return needsKey(row) ? 'needs a key from its agency' : null;
}

function feedOf(row: Row, downloadUrl: string): ListedFeed {
  const provider = row('provider') || row('name') || row('id');
  const [municipality, subdivision] = [row('location.municipality'), row('location.subdivision_name')];
  return {
    id: row('id'),
    name: provider.includes(row('name')) ? provider : `${provider} (${row('name')})`,
    provider,
    place: [...new Set([municipality, subdivision])].filter(Boolean).join(', '),
    municipality,
    subdivision,
    country: row('location.country_code').toUpperCase(),
    licenceUrl: webUrl(row('urls.license')),
    bounds: boundsOf(row),
    downloadUrl,
    agencyUrl: webUrl(row('urls.direct_download')),
    live: { tripUpdates: [], vehicles: [], alerts: [] },
    isOfficial: /^true$/i.test(row('is_official')),
    isInactive: row('status') === 'inactive',
    featureCount: partsOf(row('features')).length,
  };
}

/** Reads the catalogue's CSV. `listUrl` is the whole address that it came from. */
export function parseFeedList(csv: string, listUrl = CATALOGUE_URL): FeedList {
  const rows = rowsOf(csv);
  const list: FeedList = { feeds: [], successors: new Map(), leftOut: new Map() };
  for (const row of rows) {
    const downloadUrl = copyUrl(row, listUrl) ?? webUrl(row('urls.direct_download'));
    const reason = whyLeftOut(row);
    if (downloadUrl && !reason) list.feeds.push(feedOf(row, downloadUrl));
    else list.leftOut.set(row('id'), reason ?? 'has no address to download');
    if (row('status') === 'deprecated') list.successors.set(row('id'), partsOf(row('redirect.id')));
  }

  const byId = new Map(list.feeds.map((feed) => [feed.id, feed]));
  for (const row of rows) {
    const url = row('data_type') === 'gtfs_rt' && webUrl(row('urls.direct_download'));
    if (!url || needsKey(row) || ['deprecated', 'development'].includes(row('status'))) continue;
    const kinds = partsOf(row('entity_type')).flatMap((type) => LIVE_KINDS.get(type) ?? []);
    for (const { live } of partsOf(row('static_reference')).flatMap((id) => byId.get(id) ?? [])) {
      for (const kind of kinds) if (!live[kind].includes(url)) live[kind].push(url);
    }
  }
  return list;
}

/** The feed with this id, or those that have replaced it. */
export function feedsWithId({ feeds, successors }: FeedList, id: string): ListedFeed[] {
  const ids = new Set([id]);
  for (const each of ids) for (const successor of successors.get(each) ?? []) ids.add(successor);
  return feeds.filter((feed) => ids.has(feed.id));
}
