import type { StationPart, StopRecord } from '../format/records.ts';
import { STOP_UNITS_PER_DEGREE, WHEELCHAIR } from '../format/schema.ts';
import { memo } from '../memo.ts';
import type { Feed } from '../read/feed.ts';
import { toAscii } from '../read/numbers.ts';
import type { Row } from '../read/row.ts';
import type { Warnings } from '../read/warnings.ts';
import type { LatLon } from '../types.ts';
import { indexIds, sortById, UNKNOWN, withoutPointZero } from './ids.ts';
import { type StopRow, withImpliedStations } from './stations.ts';
import { zoneNamed } from './zone.ts';

const STOPS = {
  file: 'stops.txt',
  columns: [
    ...['stop_id', 'stop_code', 'stop_name', 'stop_lat', 'stop_lon'],
    ...['location_type', 'parent_station', 'platform_code', 'wheelchair_boarding', 'stop_timezone'],
  ],
  required: ['stop_id', 'stop_name', 'stop_lat', 'stop_lon'],
  need: 'required',
} as const;

const STATION = 1;

/** Bearings and call counts are filled in once the patterns are known. */
export async function readStops(
  feed: Feed,
): Promise<{ stops: StopRecord[]; stationParts: StationPart[]; zoneNames: Map<string, string> }> {
  const parts: StationPart[] = [];
  const unsorted: StopRow[] = [];
  const zonesByLine = new Map<number, string>();
  const knownZone = memo(zoneNamed);
  await feed.read(STOPS, (columns, row) => () => {
    const type = row.choice(columns.location_type, 4);
    const id = row.text(columns.stop_id);
    if (type > STATION) return void parts.push([id, row.text(columns.parent_station)]);
    if (!id) return row.reject(columns.stop_id, 'is blank');
    const borrowsPlace =
      type < STATION && !row.isBlank(columns.parent_station) && isNowhere(row, columns.stop_lat, columns.stop_lon);
    const place = borrowsPlace ? { lat: NaN, lon: NaN } : readPlace(row, columns.stop_lat, columns.stop_lon);
    if (!place) return;
    const code = withoutPointZero(toAscii(row.text(columns.stop_code))) || null;
    const name = row.name(columns.stop_name);
    if (!name) row.warn('stop_name is blank, so the stop goes by its code or id', id);
    const writtenZone = row.text(columns.stop_timezone);
    const zoneName = writtenZone && knownZone(writtenZone);
    if (zoneName) zonesByLine.set(row.line, zoneName);
    else if (writtenZone)
      row.warn('stop_timezone is not a time zone such as America/Vancouver, so it is ignored', writtenZone);
    unsorted.push({
      id,
      line: row.line,
      code,
      name: name || (code ?? id),
      lat: Math.round(place.lat * STOP_UNITS_PER_DEGREE) / STOP_UNITS_PER_DEGREE,
      lon: Math.round(place.lon * STOP_UNITS_PER_DEGREE) / STOP_UNITS_PER_DEGREE,
      isStation: type === STATION,
      parentId: row.text(columns.parent_station),
      platform: withoutPointZero(row.text(columns.platform_code)) || null,
      wheelchair: WHEELCHAIR[Math.max(0, row.choice(columns.wheelchair_boarding, 2))],
    });
  });
  const given = sortById(withStationsPlaces(unsorted, feed.warnings), 'stops.txt', feed.warnings);
  if (given.length === 0) throw feed.nothingUsable('stops.txt');
  const rows = withImpliedStations(given, feed.warnings);

  const findStop = indexIds(rows);
  const stationParts = parts
    .filter(([id, parentId]) => id && findStop(id) === UNKNOWN && findStop(parentId) !== UNKNOWN)
    .sort((a, b) => (a.join() < b.join() ? -1 : 1));
  const zoneNames = new Map<string, string>();
  const stops = rows.map(({ id, line, code, name, lat, lon, isStation, parentId, platform, wheelchair }, index) => {
    const parent = parentId && !isStation ? findStop(parentId) : UNKNOWN;
    const station = parent !== UNKNOWN && rows[parent].isStation ? parent : null;
    if (parentId && !isStation && station === null) {
      feed.warnings.add('stops.txt', line, 'parent_station is not a station in this file, so it is ignored', parentId);
    }
    const zoneName = zonesByLine.get(line);
    if (zoneName && station === null) zoneNames.set(id, zoneName);
    if (station !== null && wheelchair === 'unknown') wheelchair = rows[station].wheelchair;
    return {
      index,
      id,
      code,
      name,
      lat,
      lon,
      isStation,
      station,
      platform,
      wheelchair,
      bearingDeg: null,
      callCount: 0,
    };
  });
  return { stops, stationParts, zoneNames };
}

function isNowhere(row: Row, latColumn: number, lonColumn: number): boolean {
  return [latColumn, lonColumn].every((column) => row.isBlank(column) || row.decimal(column) === 0);
}

function withStationsPlaces(rows: StopRow[], warnings: Warnings): StopRow[] {
  if (!rows.some(({ lat }) => Number.isNaN(lat))) return rows;
  const stations = new Map(rows.filter(({ isStation }) => isStation).map((station) => [station.id, station]));
  return rows.flatMap((row) => {
    if (!Number.isNaN(row.lat)) return row;
    const station = stations.get(row.parentId);
    const outcome = station ? "it takes its station's" : 'the row is left out';
    warnings.add('stops.txt', row.line, `the stop has no stop_lat and stop_lon, so ${outcome}`, row.id);
    return station ? { ...row, lat: station.lat, lon: station.lon } : [];
  });
}

/** Null, with a warning, where the row has no place on Earth. */
export function readPlace(row: Row, latColumn: number, lonColumn: number): LatLon | null {
  const lat = row.decimal(latColumn);
  const lon = row.decimal(lonColumn);
  if (!(Math.abs(lat) <= 90)) row.reject(latColumn, 'is not a latitude from -90 to 90');
  else if (!(Math.abs(lon) <= 180)) row.reject(lonColumn, 'is not a longitude from -180 to 180');
  else if (lat === 0 && lon === 0) row.reject(latColumn, 'and the longitude are both 0');
  else return { lat, lon };
  return null;
}
