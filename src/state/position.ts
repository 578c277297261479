import { batch, signal } from '@preact/signals';
import { hasLocation, watchLocation, type Position } from '../device/location.ts';
import { watchPermission } from '../device/permission.ts';

export type LocationAccess = 'unknown' | 'prompt' | 'granted' | 'denied' | 'unavailable';

/** The last position, however old: see its `receivedAt`. */
export const position = signal<Position | null>(null);
export const locationAccess = signal<LocationAccess>(hasLocation() ? 'unknown' : 'unavailable');

let followers = 0;
let stopWatch: (() => void) | null = null;

function startWatch(): void {
  if (followers === 0 || !hasLocation()) return;
  stopWatch ??= watchLocation(
    (latest) =>
      batch(() => {
        locationAccess.value = 'granted';
        position.value = latest;
      }),
    () => {
      endWatch();
      locationAccess.value = 'denied';
    },
  );
}

function endWatch(): void {
  stopWatch?.();
  stopWatch = null;
}

if (hasLocation()) {
  watchPermission('geolocation', (state) => {
    locationAccess.value = state;
    if (state === 'granted') startWatch();
    else if (state === 'denied') endWatch();
  });
}

/** Keeps `position` fresh until the returned function is called. Without `ask` it never prompts. */
export function followPosition({ ask }: { ask: boolean }): () => void {
  let isFollowing = true;
  followers++;
  if (ask || locationAccess.peek() === 'granted') startWatch();
  return () => {
    if (isFollowing && --followers === 0) endWatch();
    isFollowing = false;
  };
}

/** Asks again, for those who are already following. */
export function askLocation(): void {
  endWatch();
  startWatch();
}
