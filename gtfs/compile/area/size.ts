import { isInArea } from '../../area.ts';
import { FeedTooLargeError } from '../../errors.ts';
import type { Feed } from '../../read/feed.ts';
import type { Bounds, LatLon } from '../../types.ts';

const PLACES = {
  file: 'stops.txt',
  columns: ['stop_lat', 'stop_lon', 'location_type'],
  required: [],
  need: 'extra',
} as const;

/** A cell is about the size of a city's centre. */
const CELLS_PER_DEGREE = 10;

/** Counts the stops and stations without keeping them, and refuses more than `maxStops`. */
export async function checkStopCount(feed: Feed, maxStops: number, area?: Bounds): Promise<void> {
  const sumsByCell = new Map<number, LatLon & { count: number }>();
  let stopCount = 0;
  await feed.preview(PLACES, (columns, row) => () => {
    const [lat, lon] = [row.decimal(columns.stop_lat), row.decimal(columns.stop_lon)];
    const isPlaced = Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0);
    if (!isPlaced || row.choice(columns.location_type, 4) > 1 || (area && !isInArea({ lat, lon }, area))) return;
    stopCount++;
    const cell = Math.floor(lat * CELLS_PER_DEGREE) * 1e4 + Math.floor(lon * CELLS_PER_DEGREE);
    const sums = sumsByCell.get(cell) ?? { lat: 0, lon: 0, count: 0 };
    sumsByCell.set(cell, { lat: sums.lat + lat, lon: sums.lon + lon, count: sums.count + 1 });
  });
  if (stopCount <= maxStops) return;
  const { lat, lon, count } = [...sumsByCell.values()].reduce((most, sums) => (sums.count > most.count ? sums : most));
  const centre = { lat: lat / count, lon: lon / count };
  throw new FeedTooLargeError({ stopCount, maxStops, centre, isArea: area !== undefined });
}
