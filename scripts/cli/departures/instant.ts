import { DAY_MS, MINUTE_MS, offsetMsAt } from '../../../gtfs/clock.ts';
import type { Instant, Zone } from '../../../gtfs/types.ts';

const ISO_8601 =
  /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ](\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)? ?(?:(Z)|([+-])(\d\d)(?::?([0-5]\d))?)?)?$/i;

/** A time as it was written. With no offset it is the agency's own wall clock. */
export interface WrittenTime {
  wallMs: number;
  offsetMs: number | null;
}

/** Stricter than `Date.parse`, which takes "1" for a date and 30 February for 2 March. */
export function parseIsoTime(text: string): WrittenTime | null {
  const match = ISO_8601.exec(text.trim());
  if (!match) return null;
  const [, year, month, day, hour = '00', minute = '00', second = '00', fraction = '', utc, sign, hours, minutes] =
    match;
  const date = `${year}-${month}-${day}`;
  const wallMs = Date.parse(`${date}T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}Z`);
  if (Number.isNaN(wallMs) || !new Date(date).toISOString().startsWith(date) || Number(hours) > 23) return null;
  if (!sign) return { wallMs, offsetMs: utc ? 0 : null };
  return { wallMs, offsetMs: (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes ?? 0)) * MINUTE_MS };
}

/** A wall-clock time that comes twice, when the clocks go back, is the first of the two. */
export function instantIn(zone: Zone, { wallMs, offsetMs }: WrittenTime): Instant {
  if (offsetMs !== null) return wallMs - offsetMs;
  const candidates = [wallMs - DAY_MS, wallMs + DAY_MS].map((near) => wallMs - offsetMsAt(zone, near));
  return candidates.find((instant) => instant + offsetMsAt(zone, instant) === wallMs) ?? candidates[0];
}
