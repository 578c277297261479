import type { Instant } from '../../gtfs/types.ts';
import type { Fix } from '../ride/types.ts';

/** `at` is the receiver's own timestamp, which may be wrong. `receivedAt` is on the page's clock. */
export type Position = Fix & { headingDeg: number | null; receivedAt: Instant };

export function hasLocation(): boolean {
  return 'geolocation' in navigator && isSecureContext;
}

const finiteOrNull = (value: number | null): number | null => (Number.isFinite(value) ? value : null);

/** Prompts, if the rider has not yet been asked. Errors other than a refusal pass, and the watch goes on. */
export function watchLocation(onPosition: (position: Position) => void, onRefused: () => void): () => void {
  const id = navigator.geolocation.watchPosition(
    ({ timestamp, coords: { latitude: lat, longitude: lon, accuracy, speed, heading } }) => {
      onPosition({
        at: timestamp,
        receivedAt: Date.now(),
        lat,
        lon,
        accuracyM: accuracy,
        speedMps: finiteOrNull(speed),
        headingDeg: finiteOrNull(heading),
      });
    },
    (error) => error.code === error.PERMISSION_DENIED && onRefused(),
    { enableHighAccuracy: true, maximumAge: 0 },
  );
  return () => navigator.geolocation.clearWatch(id);
}
