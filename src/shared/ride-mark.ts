// A mark outside IndexedDB that a ride is under way, so that the ride's loss does not look like there being none.
import type { Instant } from '../../gtfs/types.ts';
import { RIDE_MARK_KEY } from './ride-protocol.ts';

const HOLDS_MS = 86_400_000;

/** Throws where storage is blocked. */
export type TextStorage = () => {
  getItem(key: string): string | null;
  setItem(key: string, text: string): void;
  removeItem(key: string): void;
};

export function isRideMarked(storage: TextStorage, now: Instant): boolean {
  try {
    return now - Number(storage().getItem(RIDE_MARK_KEY)) < HOLDS_MS;
  } catch {
    return false;
  }
}

/** Null takes the mark off. */
export function markRide(storage: TextStorage, now: Instant | null): void {
  try {
    if (now === null) storage().removeItem(RIDE_MARK_KEY);
    else storage().setItem(RIDE_MARK_KEY, String(now));
  } catch {
    // Where IndexedDB fails too, the checklist says that the ride is not saved.
  }
}
