import { computed } from '@preact/signals';
import { distanceM } from '../../gtfs/geometry.ts';
import type { Bounds, LatLon } from '../../gtfs/types.ts';
import { position } from './position.ts';
import { city } from './timetable/client.ts';

/** Further than this outside the network, "nearby" means nothing. */
const FAR_FROM_CITY_M = 15_000;
/** Lists stay still under the rider's thumb until they have really moved. */
const MOVED_M = 25;

function distanceOutsideM(point: LatLon, { south, north, west, east }: Bounds): number {
  const nearest = { lat: Math.min(north, Math.max(south, point.lat)), lon: Math.min(east, Math.max(west, point.lon)) };
  return distanceM(point, nearest);
}

let settled: LatLon | null = null;

/** The rider's position without its jitter. */
export const riderPoint = computed((): LatLon | null => {
  const fix = position.value;
  if (!fix) settled = null;
  else if (!settled || distanceM(settled, fix) > MOVED_M) settled = { lat: fix.lat, lon: fix.lon };
  return settled;
});

export const isFarFromCity = computed(
  () =>
    riderPoint.value !== null &&
    city.value !== null &&
    distanceOutsideM(riderPoint.value, city.value.info.bounds) > FAR_FROM_CITY_M,
);
