import { readDate } from '../read/dates.ts';
import type { AgencyRecord, FeedRecord } from '../format/records.ts';
import { compareIds } from '../format/trip-ids.ts';
import { codePageFor } from '../read/encoding.ts';
import type { Feed } from '../read/feed.ts';
import type { Attribution } from '../types.ts';
import { withoutPointZero } from './ids.ts';
import { zoneNamed } from './zone.ts';

export type Publication = Pick<FeedRecord, 'publisher' | 'publisherUrl' | 'version' | 'vouchedDay'>;

const AGENCY = {
  file: 'agency.txt',
  columns: ['agency_id', 'agency_name', 'agency_url', 'agency_timezone', 'agency_lang'],
  required: ['agency_name', 'agency_timezone'],
  need: 'required',
} as const;

const FEED_INFO = {
  file: 'feed_info.txt',
  columns: ['feed_publisher_name', 'feed_publisher_url', 'feed_version', 'feed_end_date'],
  required: [],
  need: 'extra',
} as const;

const ATTRIBUTIONS = {
  file: 'attributions.txt',
  columns: ['organization_name', 'attribution_url'],
  required: ['organization_name'],
  need: 'extra',
} as const;

/** Also settles the feed's code page, from the agencies' language and time zone. */
export async function readAgencies(feed: Feed): Promise<{ agencies: AgencyRecord[]; zoneName: string }> {
  const codePages: string[] = [];
  await feed.preview(AGENCY, (columns, row) => () => {
    const zoneName = row.text(columns.agency_timezone);
    if (zoneName) codePages.push(codePageFor(row.text(columns.agency_lang), zoneName));
  });
  feed.codePage = commonest(codePages) ?? feed.codePage;

  const rows: { agency: AgencyRecord; zoneName: string; line: number }[] = [];
  await feed.read(AGENCY, (columns, row) => () => {
    const [id, name] = [withoutPointZero(row.text(columns.agency_id)), row.text(columns.agency_name)];
    const zoneName = zoneNamed(row.text(columns.agency_timezone));
    if (!zoneName) return row.reject(columns.agency_timezone, 'is not a time zone such as America/Vancouver');
    const url = webAddress(row.text(columns.agency_url));
    rows.push({ agency: { id, name: name || id || (url ?? zoneName), url }, zoneName, line: row.line });
  });
  const zoneName = commonest(rows.map((row) => row.zoneName));
  if (!zoneName) throw feed.nothingUsable('agency.txt');
  for (const row of rows.filter((each) => each.zoneName !== zoneName)) {
    const message = `agencies differ in agency_timezone, so all times are taken to be in ${zoneName}`;
    feed.warnings.add('agency.txt', row.line, message, row.agency.name);
  }
  const distinct = new Map(rows.map(({ agency }) => [JSON.stringify(agency), agency]));
  return { agencies: [...distinct].sort(([a], [b]) => compareIds(a, b)).map(([, agency]) => agency), zoneName };
}

export async function readPublication(feed: Feed): Promise<Publication> {
  const rows: Publication[] = [];
  await feed.read(FEED_INFO, (columns, row) => () => {
    // Of two readings of 01/02/2026, the later warns of nothing falsely.
    const { dayFirst, monthFirst } = readDate(row.text(columns.feed_end_date));
    const endDays = [dayFirst, monthFirst].filter(Number.isFinite);
    rows.push({
      publisher: row.text(columns.feed_publisher_name) || null,
      publisherUrl: webAddress(row.text(columns.feed_publisher_url)),
      version: row.text(columns.feed_version) || null,
      ...(endDays.length > 0 && { vouchedDay: Math.max(...endDays) }),
    });
  });
  // There should be one row. Others are a spreadsheet's notes, and say less.
  const filled = (row: Publication): number => Object.values(row).filter(Boolean).length;
  rows.sort((a, b) => filled(b) - filled(a) || compareIds(JSON.stringify(a), JSON.stringify(b)));
  return rows[0] ?? { publisher: null, publisherUrl: null, version: null };
}

/** Each name once, with its link if any row gives one. */
export async function readAttributions(feed: Feed): Promise<Attribution[] | undefined> {
  const rows: Attribution[] = [];
  await feed.read(ATTRIBUTIONS, (columns, row) => () => {
    const name = row.name(columns.organization_name);
    if (name) rows.push({ name, url: webAddress(row.text(columns.attribution_url)) });
  });
  rows.sort((a, b) => compareIds(a.name, b.name) || compareIds(a.url ?? '', b.url ?? ''));
  return rows.length > 0 ? [...new Map(rows.map((row) => [row.name, row])).values()] : undefined;
}

/** These end up in links, so nothing but a web address gets through. */
function webAddress(text: string): string | null {
  return /^https?:\/\/\S+$/i.test(text) ? text : /^www\.\S+$/i.test(text) ? `https://${text}` : null;
}

function commonest(values: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || compareIds(a[0], b[0]))[0]?.[0];
}
