import { canSwapTimetable, isRideUnderWay, whenQuiet } from '../updates/moments.ts';
import { city, isTimetableStored, lostCity, openCity, openFileKey, timetableUpdate } from './client.ts';
import { advanced, dropEdition } from './editions.ts';
import { chosenCity, Failure, type StoredCity } from '../../shared/library.ts';
import { takeTurns } from '../../shared/turns.ts';
import { changeLibrary, library, loadLibrary, missingFileKeys, storageFailure } from './storage.ts';

let isWaitingForQuiet = false;

/** One change of the open timetable at a time, so that a slow one cannot undo a later one. */
export const inTurn = takeTurns();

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
async function openOrForget(stored: StoredCity): Promise<boolean> {
  try {
    await openCity(stored);
    return true;
  } catch (error) {
    if (error instanceof Failure || error instanceof DOMException) throw storageFailure(error);
    // Only an error's name crosses from the worker. Neither of these is a fault of the file.
    const { name } = error as Error;
    if (name === 'NewerTimetableError') throw new Failure('too-new');
    if (name === 'RangeError') throw new Failure('worker');
    await forget(stored.current.fileKey);
    return false;
  }
}

/** The next edition is opened before the one before it is deleted, so a damaged one loses nothing. */
export async function openLatest(find: () => StoredCity | undefined): Promise<boolean> {
  for (let stored = find(); stored; stored = find()) {
    const due = advanced(stored, Date.now());
    if (due.current.fileKey !== openFileKey() && !(await openOrForget(due))) continue;
    await advanceCities(({ id }) => id === stored.id);
    return true;
  }
  return false;
}

async function advanceCities(isChosen: (stored: StoredCity) => boolean): Promise<void> {
  const advance = (stored: StoredCity): StoredCity => (isChosen(stored) ? advanced(stored, Date.now()) : stored);
  if (library.value.cities.every((stored) => advance(stored) === stored)) return;
  await changeLibrary((latest) => ({ ...latest, cities: latest.cities.map(advance) })).catch(() => undefined);
}

/** Brings the open timetable in line with what is stored: at once if none is open, and else at a quiet moment. */
export function settle(): Promise<void> {
  return inTurn(async () => {
    await loadLibrary().catch((error: unknown) => Promise.reject(storageFailure(error)));
    for (const fileKey of await missingFileKeys()) await forget(fileKey);

    const wanted = wantedCity();
    const isQuiet = canSwapTimetable() && !(await isRideUnderWay());
    if (isQuiet) {
      await openLatest(wantedCity);
      await advanceCities(() => true);
    } else if (wanted) {
      if (!city.value && !(await openOrForget(wanted))) await openLatest(wantedCity);
      if (advanced(wanted, Date.now()).current.fileKey !== openFileKey()) settleWhenQuiet();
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
  const next = wantedCity()?.upcoming[0];
  timetableUpdate.value = next ? { kind: 'waiting', firstDate: next.firstDate } : { kind: 'none' };
}
