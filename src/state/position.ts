import { batch, computed, signal } from '@preact/signals';
import { distanceM } from '../../gtfs/geometry.ts';
import type { Bounds, LatLon } from '../../gtfs/types.ts';
import { hasLocation, watchLocation, type Position } from '../device/location.ts';
import { watchPermission } from '../device/permission.ts';
import { city } from './timetable/client.ts';

/** Further than this outside the network, "nearby" means nothing. */
const FAR_FROM_CITY_M = 15_000;
/** Lists stay still under the rider's thumb until they have really moved. */
const MOVED_M = 25;

export type LocationAccess = 'unknown' | 'prompt' | 'granted' | 'denied' | 'unavailable';

/** The last position, however old: see its `receivedAt`. */
export const position = signal<Position | null>(null);
export const locationAccess = signal<LocationAccess>(hasLocation() ? 'unknown' : 'unavailable');

let [followers, askers] = [0, 0];
let stopWatch: (() => void) | null = null;
let permission: PermissionState | null = null;

function startWatch(): void {
  if (followers === 0 || !hasLocation()) return;
  let hasFixed = false;
  function onFix(latest: Position): void {
    hasFixed = true;
    batch(() => {
      locationAccess.value = 'granted';
      position.value = latest;
    });
  }
  // "Allow this time" lapses with the same error as a refusal, but leaves the browser willing to ask again.
  function onRefused(): void {
    endWatch();
    const hasLapsed = position.peek() !== null && permission !== 'denied';
    locationAccess.value = hasLapsed ? 'prompt' : 'denied';
    // Only after a watch that worked, so that a rider who dismisses the question is not asked in a loop.
    if (hasLapsed && hasFixed && askers > 0) startWatch();
  }
  stopWatch ??= watchLocation(onFix, onRefused);
}

function endWatch(): void {
  stopWatch?.();
  stopWatch = null;
}

export function startLocationAccess(): void {
  if (!hasLocation()) return;
  watchPermission('geolocation', (state) => {
    locationAccess.value = permission = state;
    if (state === 'granted') startWatch();
    else if (state === 'denied') endWatch();
  });
}

/** Keeps `position` fresh until the returned function is called. Without `ask` it never prompts. */
export function followPosition({ ask }: { ask: boolean }): () => void {
  let isFollowing = true;
  followers++;
  if (ask) askers++;
  if (ask || locationAccess.peek() === 'granted') startWatch();
  return () => {
    if (isFollowing && ask) askers--;
    if (isFollowing && --followers === 0) endWatch();
    isFollowing = false;
  };
}

/** Asks again, for those who are already following. */
export function askLocation(): void {
  endWatch();
  startWatch();
}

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
