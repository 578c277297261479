import { database, STORE, readValue, writeValues } from './database.ts';
import { PLAN_KEY, RIDE_KEY, UNSCOPED } from './ride-protocol.ts';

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

/** Writes all or nothing. The plan is large, so unless it is among the values it is written only if it has gone. */
async function writeRide(values: Record<string, unknown>, plan: unknown): Promise<void> {
  const { store, done } = (await database()).transaction(STORE, 'readwrite');
  async function write(): Promise<void> {
    await Promise.all(Object.entries(values).map(async ([key, value]) => store.put(value, key)));
    if (!(await store.getKey(PLAN_KEY))) await store.put(plan, PLAN_KEY);
  }
  await Promise.all([write(), done]);
}

/** Moves a ride that the first release stored to this site's keys, once no tab of that release is running it. */
export async function adoptUnscopedRide(): Promise<void> {
  async function move(): Promise<void> {
    const { store, done } = (await database()).transaction(STORE, 'readwrite');
    done.catch(() => undefined);
    const stored = (await store.get(UNSCOPED.key)) as { rideVersion?: number } | undefined;
    if (stored?.rideVersion !== 1 || (await store.getKey(RIDE_KEY))) return;
    for (const key of [UNSCOPED.key, ...((await store.getAllKeys(keysFrom(`${UNSCOPED.key}:`))) as string[])]) {
      await store.put(await store.get(key), RIDE_KEY + key.slice(UNSCOPED.key.length));
      await store.delete(key);
    }
    await done;
  }
  await (navigator.locks ? navigator.locks.request(UNSCOPED.lock, move) : move());
}

/** Where the ride under way is kept, for all tabs. Any of these may reject, or never settle. */
export const rideStore = { readValue, writeValues, writeRide, readLogParts, forgetRide };
export type RideStore = typeof rideStore;
