import { gzipSync, strToU8 } from 'fflate';
import { withoutGzip } from '../format/file.ts';
import { latestVersion, upgrade, type Migrations } from '../migrations.ts';
import type { LatLon } from '../types.ts';

const PLACE_INDEX_MIGRATIONS: Migrations = [];
const CATEGORIES = ['district', 'landmark', 'street'] as const;

/** Something that the street map names. */
export interface MapPlace extends LatLon {
  name: string;
  category: (typeof CATEGORIES)[number];
  /** The nearest district, which tells namesakes apart. Empty where there is none. */
  district: string;
  /** The zoom at which the map first shows it: the lower, the better known. */
  minZoom: number;
  /** In other languages. */
  otherNames: string[];
}

type Row = [name: string, category: number, lat: number, lon: number, district: string, minZoom: number, ...string[]];

/** The same places give the same bytes, since the file is named after its hash. */
export function packPlaces(places: MapPlace[]): Uint8Array {
  const rows = places.map(({ name, category, lat, lon, district, minZoom, otherNames }): Row => {
    return [name, CATEGORIES.indexOf(category), lat, lon, district, minZoom, ...otherNames];
  });
  const text = JSON.stringify({ version: latestVersion(PLACE_INDEX_MIGRATIONS), rows });
  return gzipSync(strToU8(text), { level: 9, mtime: 0 });
}

function placeOf([name, category, lat, lon, district, minZoom, ...otherNames]: Row): MapPlace {
  const isSound =
    category in CATEGORIES &&
    [lat, lon, minZoom].every(Number.isFinite) &&
    [name, district, ...otherNames].every((text) => typeof text === 'string');
  if (!isSound) throw new RangeError('The index of places is damaged.');
  return { name, category: CATEGORIES[category], lat, lon, district, minZoom, otherNames };
}

/** Rejects if the file is damaged or from a newer release. */
export async function unpackPlaces(bytes: Uint8Array): Promise<MapPlace[]> {
  const stored = JSON.parse(new TextDecoder().decode(await withoutGzip(bytes))) as { version?: unknown } | null;
  return upgrade<{ rows: Row[] }>(PLACE_INDEX_MIGRATIONS, stored?.version, stored).rows.map(placeOf);
}
