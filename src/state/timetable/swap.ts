import { canSwapTimetable, isRideUnderWay, whenQuiet } from '../updates/moments.ts';
import { city, isTimetableStored, lostCity, openCity, openFileKey, timetableUpdate } from './client.ts';
import { advanceAll, advanced, dropEdition } from './editions.ts';
import { chosenCity, Failure, siteCity, type StoredCity } from './library.ts';
import { changeLibrary, library, loadLibrary, missingFileKeys, storageFailure } from './storage.ts';

let turn: Promise<unknown> = Promise.resolve();
let isWaitingForQuiet = false;

/** One change of the open timetable at a time, so that a slow one cannot undo a later one. */
export function inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
  const result = turn.then(job);
  turn = result.catch(() => undefined);
  return result;
}

/** A tab stays with its own city when another tab switches. */
function wantedCity(): StoredCity | undefined {
  const open = city.value;
  const same = library.value.cities.find(({ id, isSite }) => (open?.isSite ? isSite : id === open?.id));
  return same ?? (open?.isSite ? undefined : chosenCity(library.value));
}

async function forget(fileKey: string): Promise<void> {
  const before = library.value.cities.find(({ current }) => current.fileKey === fileKey);
  await changeLibrary((stored) => dropEdition(stored, fileKey));
  if (before && !before.isSite && before.upcoming.length === 0) lostCity.value = before.current.name;
}

/** Opens a stored city. One that turns out to be damaged is forgotten, so that the site's is fetched again. */
export async function openOrForget(stored: StoredCity): Promise<boolean> {
  try {
    await openCity(stored);
    return true;
  } catch (error) {
    if (error instanceof Failure || error instanceof DOMException) throw storageFailure(error);
    await forget(stored.current.fileKey);
    return false;
  }
}

/** The next edition is opened before the one before it is deleted, so a damaged one loses nothing. */
export async function openLatest(find: () => StoredCity | undefined): Promise<boolean> {
  for (let stored = find(); stored; stored = find()) {
    const due = advanced(stored, Date.now());
    if (due.current.fileKey !== openFileKey() && !(await openOrForget(due))) continue;
    if (due !== stored) await changeLibrary((latest) => advanceCity(latest, stored.id)).catch(() => undefined);
    return true;
  }
  return false;
}

function advanceCity(stored: typeof library.value, id: string): typeof library.value {
  return { ...stored, cities: stored.cities.map((other) => (other.id === id ? advanced(other, Date.now()) : other)) };
}

/** Brings the open timetable in line with what is stored: at once if none is open, and else at a quiet moment. */
export function settle(): Promise<void> {
  return inTurn(async () => {
    await loadLibrary().catch((error: unknown) => Promise.reject(storageFailure(error)));
    for (const fileKey of await missingFileKeys()) await forget(fileKey);

    const wanted = wantedCity();
    if (wanted && advanced(wanted, Date.now()).current.fileKey !== openFileKey()) {
      const isQuiet = canSwapTimetable() && !(await isRideUnderWay());
      if (!isQuiet && !city.value) await openOrForget(wanted);
      if (isQuiet || !city.value) await openLatest(wantedCity);
      else settleWhenQuiet();
    }
    isTimetableStored.value = city.value !== null && wantedCity() !== undefined;
    showWaitingEdition();
  });
}

function settleWhenQuiet(): void {
  if (isWaitingForQuiet) return;
  isWaitingForQuiet = true;
  whenQuiet(canSwapTimetable, () => {
    isWaitingForQuiet = false;
    settle().catch(() => undefined);
  });
}

function showWaitingEdition(): void {
  const { kind } = timetableUpdate.value;
  if (kind !== 'none' && kind !== 'waiting') return;
  const next = siteCity(advanceAll(library.value, city.value?.isSite ? 0 : Date.now()))?.upcoming[0];
  timetableUpdate.value = next ? { kind: 'waiting', firstDate: next.firstDate } : { kind: 'none' };
}
