import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { CATALOGUE_URL } from '../../gtfs/catalogue/list.ts';
import { listenOnLoopback } from '../../scripts/harness/loopback.ts';

const COLUMNS = {
  id: 'id',
  type: 'data_type',
  entities: 'entity_type',
  country: 'location.country_code',
  subdivision: 'location.subdivision_name',
  municipality: 'location.municipality',
  provider: 'provider',
  name: 'name',
  timetable: 'static_reference',
  agencyUrl: 'urls.direct_download',
  authentication: 'urls.authentication_type',
  copyUrl: 'urls.latest',
  licenceUrl: 'urls.license',
  south: 'location.bounding_box.minimum_latitude',
  north: 'location.bounding_box.maximum_latitude',
  west: 'location.bounding_box.minimum_longitude',
  east: 'location.bounding_box.maximum_longitude',
  status: 'status',
  successor: 'redirect.id',
};

export type CatalogueRow = { id: string } & Partial<Record<keyof typeof COLUMNS, string | number>>;

/** A list as the Mobility Database writes it. A row is an active timetable with a copy, unless it says otherwise. */
export function catalogueCsv(rows: CatalogueRow[]) {
  const lines = rows.map((row) => {
    const copyUrl = new URL(`${row.id}/latest.zip`, CATALOGUE_URL).href;
    const cells: Record<string, string | number> = { type: 'gtfs', status: 'active', copyUrl, ...row };
    return Object.keys(COLUMNS).map((key) => `"${String(cells[key] ?? '').replaceAll('"', '""')}"`);
  });
  return [Object.values(COLUMNS), ...lines].map((cells) => `${cells.join()}\r\n`).join('');
}

/** The Mobility Database on loopback, open to any origin. `zips` holds bytes or a file's path by id, and may be changed. */
export async function mockCatalogue(csv: string, zips: Record<string, Uint8Array | string> = {}) {
  const server = createServer(({ url: path = '' }, response) => {
    mock.requests.push(path);
    const zip = mock.zips[/^\/([^/]+)\/latest\.zip$/.exec(path)?.[1] ?? ''];
    const body = path === '/feeds_v2.csv' ? mock.csv : typeof zip === 'string' ? readFileSync(zip) : zip;
    response.statusCode = body === undefined ? 404 : 200;
    response.setHeader('access-control-allow-origin', '*').end(body);
  });
  const { url, close } = await listenOnLoopback(server);
  const mock = { csv, zips, requests: [] as string[], url: new URL('/feeds_v2.csv', url).href, close };
  return mock;
}
