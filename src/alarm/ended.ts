import { batch } from '@preact/signals';
import { MINUTE_MS } from '../../gtfs/clock.ts';
import { latestVersion, NewerFormatError, upgrade, type Migrations } from '../../gtfs/migrations.ts';
import type { Instant } from '../../gtfs/types.ts';
import { ENDED_RIDE_KEY } from '../shared/ride-protocol.ts';
import { NO_SESSION, type RideOutcome } from '../state/ride.ts';
import type { Cancel, Phone, RideSignals } from './phone.ts';

const KEPT_MS = 30 * MINUTE_MS;
const ENDED_MIGRATIONS: Migrations = [];

interface StoredEnding {
  version: number;
  /** It carries its own version, which `replay` upgrades. */
  record: string;
  /** Whether the rider was woken. */
  wasGood: boolean;
  until: Instant;
}

/** The record of the ride that has just ended, kept a while so that the rider can save it. */
export interface EndedRide {
  keepRecord: (making: Promise<string | null>, wasWoken: boolean) => Promise<void>;
  endedRecord: () => Promise<string | null>;
  recallEndedRide: () => void;
  forgetEndedRide: () => void;
}

export function showNoRide(signals: RideSignals, outcome: RideOutcome | null): void {
  batch(() => {
    signals.lastRide.value = outcome;
    signals.rideView.value = null;
    signals.rideSession.value = NO_SESSION;
    signals.rideServiceAlerts.value = [];
    signals.isPocketMode.value = false;
  });
}

export function createEndedRide({ now, after, tabStorage, signals }: Phone): EndedRide {
  let record: Promise<string | null> = Promise.resolve(null);
  let cancelExpiry: Cancel | undefined;

  /** In sessionStorage, the record outlives the reload that applies an update after a ride, but never its tab. */
  function store(ending: StoredEnding | null): void {
    try {
      if (ending) tabStorage().setItem(ENDED_RIDE_KEY, JSON.stringify(ending));
      else tabStorage().removeItem(ENDED_RIDE_KEY);
    } catch {
      // The copy in memory still serves.
    }
  }

  async function keepRecord(making: Promise<string | null>, wasWoken: boolean, until = now() + KEPT_MS): Promise<void> {
    record = making;
    cancelExpiry?.();
    cancelExpiry = after(until - now(), forgetEndedRide);
    const text = await making;
    if (!text || record !== making) return;
    store({ version: latestVersion(ENDED_MIGRATIONS), record: text, wasGood: wasWoken, until });
  }

  function recallEndedRide(): void {
    try {
      const stored = JSON.parse(tabStorage().getItem(ENDED_RIDE_KEY) ?? '') as { version?: unknown };
      const {
        record: text,
        wasGood: wasWoken,
        until,
      } = upgrade<StoredEnding>(ENDED_MIGRATIONS, stored.version, stored);
      if (!(now() < until) || signals.rideView.peek()) return store(null);
      signals.lastRide.value = { wasWoken, isDemo: false };
      void keepRecord(Promise.resolve(text), wasWoken, until);
    } catch (error) {
      if (!(error instanceof NewerFormatError)) store(null);
    }
  }

  function forgetEndedRide(): void {
    cancelExpiry?.();
    record = Promise.resolve(null);
    store(null);
    signals.lastRide.value = null;
  }

  return { keepRecord, endedRecord: () => record, recallEndedRide, forgetEndedRide };
}
