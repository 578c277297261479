import type { Fix } from '../ride/types.ts';
import { createFixDater } from './fix-age.ts';

export type Position = Fix & { headingDeg: number | null };

const dater = createFixDater();

export function hasLocation(): boolean {
  return 'geolocation' in navigator && isSecureContext;
}

const finiteOrNull = (value: number | null): number | null => (Number.isFinite(value) ? value : null);

/** Prompts, if the rider has not yet been asked. Errors other than a refusal pass, and the watch goes on. */
export function watchLocation(onPosition: (position: Position) => void, onRefused: () => void): () => void {
  const id = navigator.geolocation.watchPosition(
    ({ timestamp, coords: { latitude: lat, longitude: lon, accuracy, speed, heading } }) => {
      const at = dater.date({ timestamp, lat, lon }, Date.now());
      if (at === null) return;
      onPosition({
        at,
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
  document.addEventListener('visibilitychange', dater.noteBreak);
  return () => {
    navigator.geolocation.clearWatch(id);
    document.removeEventListener('visibilitychange', dater.noteBreak);
    dater.noteBreak();
  };
}
