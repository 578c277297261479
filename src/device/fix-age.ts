import type { Instant } from '../../gtfs/types.ts';

/** A receiver's clock and the page's count as agreeing within this. */
const AGREEMENT_MS = 5_000;
/** No browser keeps a position this long, so a larger lag is a wrong clock. */
const LONGEST_CACHE_MS = 86_400_000;

export interface Reading {
  timestamp: number;
  lat: number;
  lon: number;
}

export interface FixDater {
  /** When the reading was taken, on the page's clock. Null for one that was seen before. */
  date(reading: Reading, now: Instant): Instant | null;
  /** The watch was stopped or the page hidden, so the next reading may come from the phone's cache. */
  noteBreak(): void;
}

/**
 * A reading's timestamp may be old because it was cached, or because its clock is wrong or frozen. Only the first
 * reading after a break can be cached, so a lag that lasts beyond it is the clock's.
 */
export function createFixDater(): FixDater {
  let previous: Reading | null = null;
  let isAfterBreak = true;
  let doClocksAgree = true;
  return {
    noteBreak: () => void (isAfterBreak = true),
    date(reading, now) {
      const { timestamp, lat, lon } = reading;
      if (previous?.timestamp === timestamp && previous.lat === lat && previous.lon === lon) return null;
      const lagMs = now - timestamp;
      const mayBeCached = isAfterBreak || timestamp < (previous?.timestamp ?? 0);
      const isCached = mayBeCached && doClocksAgree && lagMs > AGREEMENT_MS && lagMs < LONGEST_CACHE_MS;
      if (!isCached) doClocksAgree = Math.abs(lagMs) <= AGREEMENT_MS;
      previous = reading;
      isAfterBreak = false;
      return isCached ? timestamp : now;
    },
  };
}
