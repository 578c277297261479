import type { Instant, ServiceDate, Zone } from './types.ts';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 3_600_000;
export const DAY_MS = 86_400_000;

export function offsetMsAt(zone: Zone, instant: Instant): number {
  const next = zone.changes.findIndex((change) => instant < change);
  return zone.offsetsMin[next < 0 ? zone.changes.length : next] * MINUTE_MS;
}

/** A date whose UTC fields read as the zone's wall clock. Format it with `timeZone: 'UTC'`. */
export function wallClock(zone: Zone, instant: Instant): Date {
  return new Date(instant + offsetMsAt(zone, instant));
}

/** Days since 1970-01-01. */
export function dayNumber(date: ServiceDate): number {
  return Date.UTC(Number(date.slice(0, 4)), Number(date.slice(4, 6)) - 1, Number(date.slice(6, 8))) / DAY_MS;
}

export function dateOfDay(day: number): ServiceDate {
  // Every departure needs one, and `toISOString` is several times slower.
  const date = new Date(day * DAY_MS);
  return String(date.getUTCFullYear() * 10_000 + (date.getUTCMonth() + 1) * 100 + date.getUTCDate()).padStart(8, '0');
}

export function isServiceDate(text: string): boolean {
  return /^\d{8}$/.test(text) && dateOfDay(dayNumber(text)) === text;
}

/** The calendar day in the zone, as a day number. */
export function localDay(zone: Zone, instant: Instant): number {
  return Math.floor((instant + offsetMsAt(zone, instant)) / DAY_MS);
}

export function localDate(zone: Zone, instant: Instant): ServiceDate {
  return dateOfDay(localDay(zone, instant));
}

/** GTFS times count from noon less twelve hours, which is not midnight on days when the clocks change. */
export function serviceDayStart(zone: Zone, day: number): Instant {
  const noonAsUtc = day * DAY_MS + 12 * HOUR_MS;
  const nearNoon = noonAsUtc - offsetMsAt(zone, noonAsUtc);
  return noonAsUtc - offsetMsAt(zone, nearNoon) - 12 * HOUR_MS;
}
