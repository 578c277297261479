import { openDB, type IDBPDatabase } from 'idb';

const DATABASE_NAME = 'time-your-trip';
const DATABASE_VERSION = 1;
export const STORE = 'records';

let opening: Promise<IDBPDatabase> | undefined;

/** One key-value store, so that a new kind of value needs no upgrade that an older tab could block. */
export function database(): Promise<IDBPDatabase> {
  opening ??= openDB(DATABASE_NAME, DATABASE_VERSION, {
    upgrade: (db) => void db.createObjectStore(STORE),
    // The database is being deleted. The next use makes it again.
    blocking(_from, _to, { target }) {
      (target as IDBDatabase).close();
      opening = undefined;
    },
    terminated: () => (opening = undefined),
  }).catch((error: unknown) => {
    opening = undefined;
    throw error;
  });
  return opening;
}

export async function readValue(key: string): Promise<unknown> {
  return (await database()).get(STORE, key);
}

/** Writes all of the values or none. `undefined` deletes one. */
export async function writeValues(values: Record<string, unknown>): Promise<void> {
  const { store, done } = (await database()).transaction(STORE, 'readwrite');
  const writes = Object.entries(values).map(([key, value]) =>
    value === undefined ? store.delete(key) : store.put(value, key),
  );
  await Promise.all([...writes, done]);
}

/** Reads and rewrites a value in one transaction, so that two tabs cannot undo each other's change. */
export async function changeValue<Value>(key: string, change: (stored: unknown) => Value): Promise<Value> {
  const { store, done } = (await database()).transaction(STORE, 'readwrite');
  const value = change(await store.get(key));
  await Promise.all([store.put(value, key), done]);
  return value;
}
