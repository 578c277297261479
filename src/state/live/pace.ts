import { MINUTE_MS } from '../../../gtfs/clock.ts';

/** Of a request and its response over HTTP/1.1, as Chromium and the relay send them. */
const HEADER_BYTES = 900;
/** 22 kB in 20 minutes, which leaves 8 of a ride's 30 kB for its alerts and for choosing the bus. */
const RIDE_BYTES_PER_MINUTE = 1100;
const STOP_WAIT_MS = 30_000;
const ROUTE_WAIT_MS = 5 * MINUTE_MS;
/** Even the longest answer is renewed before it goes stale. */
const LONGEST_WAIT_MS = 2 * MINUTE_MS;
const FIRST_RETRY_MS = 15_000;

/** A trip is asked about as often as its bytes allow: more often if it is short, or if nothing had changed. */
export function waitAfterAnswerMs(kind: 'stops' | 'routes' | 'trips', bodyBytes: number): number {
  if (kind !== 'trips') return kind === 'stops' ? STOP_WAIT_MS : ROUTE_WAIT_MS;
  return Math.min(LONGEST_WAIT_MS, ((HEADER_BYTES + bodyBytes) / RIDE_BYTES_PER_MINUTE) * MINUTE_MS);
}

export function waitAfterFailuresMs(failureCount: number): number {
  return Math.min(LONGEST_WAIT_MS, FIRST_RETRY_MS * 2 ** (failureCount - 1));
}
