import { signal, type ReadonlySignal } from '@preact/signals';
import { HOUR_MS } from '../../gtfs/clock.ts';
import { latestVersion, NewerFormatError, upgrade, type Migrations } from '../../gtfs/migrations.ts';
import type { Instant } from '../../gtfs/types.ts';
import { viewRide, type Ride } from '../ride/index.ts';
import { RECORD_FORMAT_VERSION, rideRecord, type RideRecord } from '../ride/record.ts';
import { RECORD_MIGRATIONS, RIDE_MIGRATIONS } from '../ride/stored.ts';
import type { RideEvent, RidePlan } from '../ride/types.ts';
import { settleWithin } from '../shared/attempt.ts';
import { PLAN_KEY, RIDE_KEY, STOP_REQUEST_KEY, type RideCopy } from '../shared/ride-protocol.ts';
import { logKey, rideStore, type RideStore } from '../shared/ride-storage.ts';
import type { RideTrouble } from '../state/ride.ts';

/** Of `StoredState`'s own fields. The ride inside it has its own version. */
const JOURNAL_MIGRATIONS: Migrations = [];

/** A ride left for this long past its arrival is over: ringing for it would only startle. */
const ABANDONED_MS = 2 * HOUR_MS;
/** Where storage fails, the record is held in memory up to about three hours of events, and ends there. */
const MAX_UNSAVED_EVENTS = 20_000;
const STORAGE_WAIT_MS = 2_000;
const READ_WAIT_MS = 5_000;
/** Storage that leaves more saves than this unanswered has hung. */
const MAX_UNANSWERED_SAVES = 4;

interface StoredState {
  version: number;
  rideVersion: number;
  state: Ride['state'];
  savedAt: Instant;
  /** The first release did not store it. */
  setAt?: Instant;
  /** The next part of the log. Part 0 is a `LogStart`, and each later one a list of events. */
  nextPart: number;
}

/** A `LogStart`, then lists of events. Null where they cannot be read. */
export type Log = Promise<unknown[] | null>;

export interface StoredRide extends RideCopy {
  nextPart: number;
}

interface LogStart {
  /** That of the ride's record. Version 1 did not store it. */
  version?: number;
  plan: RidePlan;
  startedAt: Instant;
}

/** Keeps a ride, and the events that led to it, in storage. It never throws, and the ride never waits for it. */
export interface Journal {
  setAt: Instant;
  /** False from a save that fails until one that works. */
  isSaved: ReadonlySignal<boolean>;
  note(event: RideEvent): void;
  /** The state and its events go in one transaction, so that the record always replays to the stored state. */
  save(ride: Ride, now: Instant): void;
  log(): Log;
  /** The ride so far, as `replay` reads it. */
  record(): Promise<string | null>;
}

/** `unread`: storage failed or gave no answer, so there may be a ride. */
export async function loadRide(now: Instant, store = rideStore): Promise<StoredRide | RideTrouble | null> {
  const read = await settleWithin(READ_WAIT_MS, Promise.all([store.readValue(RIDE_KEY), store.readValue(PLAN_KEY)]));
  if (!read) return 'unread';
  const [stored, plan] = read as [{ version?: unknown }?, unknown?];
  if (!stored) return null;
  try {
    const {
      rideVersion,
      state,
      savedAt,
      nextPart,
      setAt = 0,
    } = upgrade<StoredState>(JOURNAL_MIGRATIONS, stored.version, stored);
    const ride = upgrade<Ride>(RIDE_MIGRATIONS, rideVersion, { plan, state });
    if (!Number.isFinite(savedAt + nextPart)) return 'damaged';
    const { phase, arrival } = viewRide(ride);
    const lastDueAt = Math.max(savedAt, (arrival ?? 0) - ride.state.clockOffsetMs);
    if (phase !== 'over' && now < lastDueAt + ABANDONED_MS) return { ride, nextPart, setAt };
    await settleWithin(STORAGE_WAIT_MS, store.forgetRide());
    return phase === 'over' ? null : 'abandoned';
  } catch (error) {
    return error instanceof NewerFormatError ? 'newer' : 'damaged';
  }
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

function openJournal(store: RideStore, setAt: Instant, firstPart: number, start: LogStart | null): Journal {
  /** Parts from `savedParts` on, which storage has not yet taken. The last is still growing. */
  let unsaved: unknown[] = start ? [start, []] : [[]];
  let savedParts = firstPart;
  let savedPlan: RidePlan | null = null;
  let unsavedEvents = 0;
  let isFull = false;
  let unansweredSaves = 0;
  const isSaved = signal(true);

  async function log(): Log {
    const [count, latest] = [savedParts, structuredClone(unsaved)];
    const earlier = count > 0 ? await settleWithin(STORAGE_WAIT_MS, store.readLogParts()) : [];
    return earlier && [...earlier.slice(0, count), ...latest];
  }

  return {
    setAt,
    isSaved,
    log,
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
        setAt,
        nextPart,
      };
      const parts = Object.fromEntries(unsaved.map((part, index) => [logKey(savedParts + index), part]));
      unsaved.push([]);
      if (++unansweredSaves > MAX_UNANSWERED_SAVES) isSaved.value = false;
      store.writeRide({ ...parts, ...(plan !== savedPlan && { [PLAN_KEY]: plan }), [RIDE_KEY]: stored }, plan).then(
        () => {
          unsaved = unsaved.slice(nextPart - savedParts);
          [savedParts, savedPlan] = [nextPart, plan];
          unsavedEvents = unsaved.flat().length;
          unansweredSaves = 0;
          isSaved.value = true;
        },
        () => (isSaved.value = false),
      );
    },
    async record() {
      const parts = await log();
      return parts && recordOf(parts);
    },
  };
}

/** Replaces whatever ride was stored. */
export function newJournal(plan: RidePlan, startedAt: Instant, store = rideStore, setAt = startedAt): Journal {
  store.forgetRide().catch(() => undefined);
  return openJournal(store, setAt, 0, { version: RECORD_FORMAT_VERSION, plan, startedAt });
}

export function resumeJournal(stored: StoredRide, store = rideStore): Journal {
  return openJournal(store, stored.setAt, stored.nextPart, null);
}

/** For a ride that goes on from another tab's copy. The events that led to it are not known, so it has no record. */
export function journalWithNoLog(setAt: Instant, store = rideStore): Journal {
  return openJournal(store, setAt, 0, null);
}

/** For a ride that is brought back. Replaces whatever ride was stored, and puts its log back as the first two parts. */
export function restoredJournal(setAt: Instant, log: Log, store = rideStore): Journal {
  store.forgetRide().catch(() => undefined);
  log
    .then((parts) => parts && store.writeValues({ [logKey(0)]: parts[0], [logKey(1)]: parts.slice(1).flat() }))
    .catch(() => undefined);
  return openJournal(store, setAt, 2, null);
}

/** Whether "Stop alarm" was tapped on a notification while no page could act on it. Answers yes only once. */
export async function takeStopRequest(store = rideStore): Promise<boolean> {
  if (!(await settleWithin(READ_WAIT_MS, store.readValue(STOP_REQUEST_KEY)))) return false;
  await settleWithin(STORAGE_WAIT_MS, store.writeValues({ [STOP_REQUEST_KEY]: undefined }));
  return true;
}
