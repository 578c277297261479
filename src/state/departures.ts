import { MINUTE_MS } from '../../gtfs/clock.ts';
import type { LiveDeparture } from '../../gtfs/live/types.ts';
import type { Instant } from '../../gtfs/types.ts';

/** Timetabled times this far past are still looked up, since live data may show that bus yet to come. */
export const BOARD_LOOK_BACK_MS = 90 * MINUTE_MS;
/** A bus that is due stays listed while the rider gets on. */
const BOARDING_MS = MINUTE_MS;

export function leavesAt(departure: LiveDeparture): Instant {
  return departure.expected ?? departure.scheduled;
}

export function isRunning({ status }: LiveDeparture): boolean {
  return status === 'scheduled' || status === 'live';
}

export function isToCome(departure: LiveDeparture, now: Instant): boolean {
  return leavesAt(departure) > now - BOARDING_MS;
}
