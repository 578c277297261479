import { MINUTE_MS } from '../clock.ts';

/** Older predictions are dropped. It spans two refreshes of a relay on 1,000 requests a day, so one may fail. */
export const FRESH_MS = 5 * MINUTE_MS;

/** Alerts change slowly, and a relay on a budget asks for them about twice an hour. */
export const ALERTS_FRESH_MS = 90 * MINUTE_MS;
