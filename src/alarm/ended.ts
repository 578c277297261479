import { batch } from '@preact/signals';
import { MINUTE_MS } from '../../gtfs/clock.ts';
import { latestVersion, NewerFormatError, upgrade, type Migrations } from '../../gtfs/migrations.ts';
import type { Instant } from '../../gtfs/types.ts';
import { isPocketMode, lastRide, NO_SESSION, rideServiceAlerts, rideSession, rideView } from '../state/ride.ts';
import { ENDED_RIDE_KEY } from '../shared/ride-protocol.ts';

const KEPT_MS = 30 * MINUTE_MS;
const ENDED_MIGRATIONS: Migrations = [];

interface EndedRide {
  version: number;
  /** It carries its own version, which `replay` upgrades. */
  record: string;
  wasGood: boolean;
  until: Instant;
}

let record: Promise<string | null> = Promise.resolve(null);
let expiry: ReturnType<typeof setTimeout> | undefined;

/** In sessionStorage, the record outlives the reload that applies an update after a ride, but never its tab. */
function store(ended: EndedRide | null): void {
  try {
    if (ended) sessionStorage.setItem(ENDED_RIDE_KEY, JSON.stringify(ended));
    else sessionStorage.removeItem(ENDED_RIDE_KEY);
  } catch {
    // The copy in memory still serves.
  }
}

export function forgetEndedRide(): void {
  clearTimeout(expiry);
  record = Promise.resolve(null);
  store(null);
  lastRide.value = null;
}

export function showNoRide(outcome: { wasGood: boolean; isDemo: boolean } | null): void {
  batch(() => {
    lastRide.value = outcome;
    rideView.value = null;
    rideSession.value = NO_SESSION;
    rideServiceAlerts.value = [];
    isPocketMode.value = false;
  });
}

export async function keepRecord(
  making: Promise<string | null>,
  wasGood: boolean,
  until = Date.now() + KEPT_MS,
): Promise<void> {
  record = making;
  clearTimeout(expiry);
  expiry = setTimeout(forgetEndedRide, until - Date.now());
  const text = await making;
  if (text && record === making) store({ version: latestVersion(ENDED_MIGRATIONS), record: text, wasGood, until });
}

export function endedRecord(): Promise<string | null> {
  return record;
}

export function recallEndedRide(): void {
  try {
    const stored = JSON.parse(sessionStorage.getItem(ENDED_RIDE_KEY) ?? '');
    const ended = upgrade<EndedRide>(ENDED_MIGRATIONS, stored.version, stored);
    if (!(Date.now() < ended.until) || rideView.peek()) return store(null);
    lastRide.value = { wasGood: ended.wasGood, isDemo: false };
    void keepRecord(Promise.resolve(ended.record), ended.wasGood, ended.until);
  } catch (error) {
    if (!(error instanceof NewerFormatError)) store(null);
  }
}
