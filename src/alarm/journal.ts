import { HOUR_MS } from '../../gtfs/clock.ts';
import { latestVersion, NewerFormatError, upgrade, type Migrations } from '../../gtfs/migrations.ts';
import type { Instant } from '../../gtfs/types.ts';
import { viewRide, type Ride } from '../ride/index.ts';
import { RECORD_FORMAT_VERSION, rideRecord, type RideRecord } from '../ride/record.ts';
import { RECORD_MIGRATIONS, RIDE_MIGRATIONS } from '../ride/stored.ts';
import type { RideEvent, RidePlan } from '../ride/types.ts';
import { settleWithin } from '../shared/attempt.ts';
import { PLAN_KEY, RIDE_KEY, STOP_REQUEST_KEY } from '../shared/ride-protocol.ts';
import { logKey, rideStore, type RideStore } from '../shared/ride-storage.ts';

/** Of `StoredState`'s own fields. The ride inside it has its own version. */
const JOURNAL_MIGRATIONS: Migrations = [];

/** A ride left for this long past its arrival is over: ringing for it would only startle. */
const ABANDONED_MS = 2 * HOUR_MS;
/** Where storage fails, the record is held in memory up to about three hours of events, and ends there. */
const MAX_UNSAVED_EVENTS = 20_000;
const STORAGE_WAIT_MS = 2_000;

interface StoredState {
  version: number;
  rideVersion: number;
  state: Ride['state'];
  savedAt: Instant;
  /** The next part of the log. Part 0 is a `LogStart`, and each later one a list of events. */
  nextPart: number;
}

export interface StoredRide {
  ride: Ride;
  nextPart: number;
}

/** A ride as it stood at one moment, held in memory. */
export interface RideCopy {
  ride: Ride;
}

interface LogStart {
  /** That of the ride's record. Version 1 did not store it. */
  version?: number;
  plan: RidePlan;
  startedAt: Instant;
}

/** Keeps a ride, and the events that led to it, in storage. It never throws, and the ride never waits for it. */
export interface Journal {
  note(event: RideEvent): void;
  /** The state and its events go in one transaction, so that the record always replays to the stored state. */
  save(ride: Ride, now: Instant): void;
  /** The ride so far, as `replay` reads it. */
  record(): Promise<string | null>;
}

export async function loadRide(now: Instant, store = rideStore): Promise<StoredRide | 'newer' | 'damaged' | null> {
  const reading = Promise.all([store.readValue(RIDE_KEY), store.readValue(PLAN_KEY)]);
  const [stored, plan] = (await reading.catch(() => [])) as [{ version?: unknown }?, unknown?];
  if (!stored) return null;
  try {
    const { rideVersion, state, savedAt, nextPart } = upgrade<StoredState>(JOURNAL_MIGRATIONS, stored.version, stored);
    const ride = upgrade<Ride>(RIDE_MIGRATIONS, rideVersion, { plan, state });
    if (!Number.isFinite(savedAt + nextPart)) return 'damaged';
    const { phase, arrival } = viewRide(ride);
    if (phase !== 'over' && now < Math.max(savedAt, arrival ?? 0) + ABANDONED_MS) return { ride, nextPart };
  } catch (error) {
    return error instanceof NewerFormatError ? 'newer' : 'damaged';
  }
  await settleWithin(STORAGE_WAIT_MS, store.forgetRide());
  return null;
}

function recordOf([start, ...parts]: unknown[]): string | null {
  const { version = 1, plan, startedAt } = (start ?? {}) as Partial<LogStart>;
  if (!plan || startedAt === undefined || version > RECORD_FORMAT_VERSION) return null;
  const record = upgrade<RideRecord>(RECORD_MIGRATIONS, version, { plan, events: parts.flat() });
  return rideRecord(record.plan, startedAt, record.events);
}

export async function storedRecord(store = rideStore): Promise<string | null> {
  return recordOf(await store.readLogParts());
}

function openJournal(store: RideStore, firstPart: number, start: LogStart | null): Journal {
  /** Parts from `savedParts` on, which storage has not yet taken. The last is still growing. */
  let unsaved: unknown[] = start ? [start, []] : [[]];
  let savedParts = firstPart;
  let savedPlan: RidePlan | null = null;
  let unsavedEvents = 0;
  let isFull = false;

  return {
    note(event) {
      isFull ||= ++unsavedEvents > MAX_UNSAVED_EVENTS;
      if (!isFull) (unsaved.at(-1) as RideEvent[]).push(event);
    },
    save({ plan, state }, now) {
      const nextPart = savedParts + unsaved.length;
      const stored: StoredState = {
        version: latestVersion(JOURNAL_MIGRATIONS),
        rideVersion: latestVersion(RIDE_MIGRATIONS),
        state,
        savedAt: now,
        nextPart,
      };
      const parts = Object.fromEntries(unsaved.map((part, index) => [logKey(savedParts + index), part]));
      unsaved.push([]);
      store.writeValues({ ...parts, ...(plan !== savedPlan && { [PLAN_KEY]: plan }), [RIDE_KEY]: stored }).then(
        () => {
          unsaved = unsaved.slice(nextPart - savedParts);
          [savedParts, savedPlan] = [nextPart, plan];
          unsavedEvents = unsaved.flat().length;
        },
        () => undefined,
      );
    },
    async record() {
      const [count, latest] = [savedParts, [...unsaved]];
      const earlier = count > 0 ? await settleWithin(STORAGE_WAIT_MS, store.readLogParts()) : [];
      return earlier && recordOf([...earlier.slice(0, count), ...latest]);
    },
  };
}

/** Replaces whatever ride was stored. */
export function newJournal(plan: RidePlan, startedAt: Instant, store = rideStore): Journal {
  store.forgetRide().catch(() => undefined);
  return openJournal(store, 0, { version: RECORD_FORMAT_VERSION, plan, startedAt });
}

/** Replaces whatever ride was stored. */
export function journalOfCopy(_copy: RideCopy, store = rideStore): Journal {
  store.forgetRide().catch(() => undefined);
  return openJournal(store, 0, null);
}

export function resumeJournal(stored: StoredRide, store = rideStore): Journal {
  return openJournal(store, stored.nextPart, null);
}

/** Whether "Stop alarm" was tapped on a notification while no page could act on it. Answers yes only once. */
export async function takeStopRequest(store = rideStore): Promise<boolean> {
  if (!(await store.readValue(STOP_REQUEST_KEY).catch(() => undefined))) return false;
  await store.writeValues({ [STOP_REQUEST_KEY]: undefined }).catch(() => undefined);
  return true;
}
