import type { AgencyRecord, RouteRecord } from '../format/records.ts';
import type { Feed } from '../read/feed.ts';
import { toAscii } from '../read/numbers.ts';
import type { Row } from '../read/row.ts';
import { indexIds, sortById, UNKNOWN, withoutPointZero, type Identified } from './ids.ts';

const ROUTES = {
  file: 'routes.txt',
  columns: [
    ...['route_id', 'agency_id', 'route_short_name', 'route_long_name'],
    ...['route_type', 'route_color', 'route_text_color'],
  ],
  required: ['route_id', ['route_short_name', 'route_long_name']],
  need: 'required',
} as const;

const BUS = 3;

/** Their patterns are filled in later. */
export async function readRoutes(feed: Feed, agencies: readonly AgencyRecord[]): Promise<RouteRecord[]> {
  const findAgency = indexIds(agencies);
  const unsorted: (Identified & Omit<RouteRecord, 'index' | 'patterns'>)[] = [];
  await feed.read(ROUTES, (columns, row) => () => {
    const id = row.text(columns.route_id);
    if (!id) return row.reject(columns.route_id, 'is blank');
    const type = row.whole(columns.route_type);
    const [shortName, longName] = [row.name(columns.route_short_name), row.name(columns.route_long_name)];
    if (!shortName && !longName && !(type >= 0))
      return row.warn('the route has no name or type, so it is left out', id);
    const agencyId = row.text(columns.agency_id);
    const agency = agencies.length === 1 ? 0 : findAgency(agencyId);
    if (agency === UNKNOWN) row.warn('agency_id is not in agency.txt, so the first agency is assumed', agencyId);
    if (!(type >= 0)) row.warn('route_type is missing or not a number, so a bus is assumed', id);
    if (!shortName && !longName) row.warn('the route has no name, so it goes by its id', id);
    unsorted.push({
      id,
      line: row.line,
      agency: Math.max(0, agency),
      shortName: withoutPointZero(shortName) || (longName ? '' : id),
      longName,
      type: type >= 0 ? type : BUS,
      color: readColor(row, columns.route_color),
      textColor: readColor(row, columns.route_text_color),
    });
  });
  const rows = sortById(unsorted, 'routes.txt', feed.warnings);
  if (rows.length === 0) throw feed.nothingUsable('routes.txt');
  return rows.map((row, index) => ({ ...row, index, patterns: [] }));
}

function readColor(row: Row, column: number): string | null {
  const text = withoutPointZero(toAscii(row.text(column))).toLowerCase();
  // A spreadsheet takes 008000 for a number, and drops its zeros.
  const digits = /^\d+$/.test(text) ? text.padStart(6, '0') : text.replace(/^#/, '');
  if (/^[\da-f]{6}$/.test(digits)) return `#${digits}`;
  if (/^[\da-f]{3}$/.test(digits)) return `#${digits.replace(/./g, '$&$&')}`;
  if (text) row.warn(`${row.names[column]} is not a colour such as 0b6e6e, so it is ignored`, text);
  return null;
}
