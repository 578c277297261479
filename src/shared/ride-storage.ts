import { database, STORE, readValue, writeValues } from './database.ts';
import { RIDE_KEY } from './ride-protocol.ts';

const keysFrom = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);

const LOG_PREFIX = `${RIDE_KEY}:log:`;

/** Padded, so that parts are read back in order. */
export const logKey = (part: number): string => LOG_PREFIX + String(part).padStart(6, '0');

async function readLogParts(): Promise<unknown[]> {
  const db = await database();
  return db.getAll(STORE, keysFrom(LOG_PREFIX));
}

/** Deletes all that is stored of the ride, and with it every position. */
export async function forgetRide(): Promise<void> {
  const db = await database();
  const transaction = db.transaction(STORE, 'readwrite');
  const deletions = [RIDE_KEY, keysFrom(`${RIDE_KEY}:`)].map((keys) => transaction.store.delete(keys));
  // Committed at once, so that a reload straight after the ride cannot bring it back.
  transaction.commit?.();
  await Promise.all([...deletions, transaction.done]);
}

/** Where the ride under way is kept, for all tabs. Any of these may reject, or never settle. */
export const rideStore = { readValue, writeValues, readLogParts, forgetRide };
export type RideStore = typeof rideStore;
