import { signal } from '@preact/signals';
import { database, readValue, STORE } from '../../shared/database.ts';
import { editionsOf } from './editions.ts';
import { EMPTY_LIBRARY, Failure, parseLibrary, siteKey, type Library } from '../../shared/library.ts';

/** As last read or written, by this tab or another. */
export const library = signal(EMPTY_LIBRARY);

let channel: BroadcastChannel | undefined;

function otherTabs(): BroadcastChannel {
  return (channel ??= new BroadcastChannel(siteKey('timetables')));
}

export function onChangeInOtherTab(listener: () => void): void {
  otherTabs().addEventListener('message', listener);
}

export function newFileKey(): string {
  return `${siteKey('timetable-file')}${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
}

function fileKeys({ cities }: Library): string[] {
  return cities.flatMap(editionsOf).map((edition) => edition.fileKey);
}

export function storageFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  return new Failure(error instanceof DOMException && error.name === 'QuotaExceededError' ? 'storage-full' : 'storage');
}

export async function loadLibrary(): Promise<Library> {
  return (library.value = parseLibrary(await readValue(siteKey('timetables'))));
}

export async function missingFileKeys(): Promise<string[]> {
  const { store } = (await database()).transaction(STORE);
  const keys = fileKeys(parseLibrary(await store.get(siteKey('timetables'))));
  const counts = await Promise.all(keys.map((key) => store.count(key)));
  return keys.filter((_, index) => counts[index] === 0);
}

/**
 * Rewrites the list, adds the new file and deletes those no longer listed, in one transaction.
 * So a full disk or a closed tab leaves everything as it was.
 */
export async function changeLibrary(
  change: (stored: Library) => Library,
  file?: { key: string; bytes: Uint8Array },
): Promise<Library> {
  try {
    const transaction = (await database()).transaction(STORE, 'readwrite');
    const { store, done } = transaction;
    const write = async (): Promise<Library | null> => {
      const before = parseLibrary(await store.get(siteKey('timetables')));
      const after = change(before);
      library.value = before;
      if (JSON.stringify(after) === JSON.stringify(before)) return null;
      const kept = fileKeys(after);
      if (file && kept.includes(file.key)) await store.put(file.bytes, file.key);
      await store.put(after, siteKey('timetables'));
      for (const key of fileKeys(before)) if (!kept.includes(key)) await store.delete(key);
      return after;
    };
    const [written] = await Promise.all([write(), done]).catch((error: unknown) => {
      // A request that fails ends the transaction, but an error thrown between two does not.
      if (!transaction.error) transaction.abort();
      throw transaction.error ?? error;
    });
    if (written) {
      library.value = written;
      otherTabs().postMessage(null);
    }
    return library.value;
  } catch (error) {
    throw storageFailure(error);
  }
}

/** Asks the browser not to evict what is stored. Firefox asks the rider, so this needs a reason that they can see. */
export function askToKeepStorage(): void {
  navigator.storage?.persist?.().catch(() => undefined);
}
