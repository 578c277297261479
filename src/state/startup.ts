import { loadState, openFileKey, openStored } from './timetable/client.ts';
import { appStorage } from './updates/app.ts';

const FIRST_LISTS_MS = 400;

/** Nothing is stored yet, so each file comes over the network and competes with the others. */
export const isFirstVisit = navigator.serviceWorker?.controller === null;

/** Resolves once the first lists have had time to fill, for work that would only slow them. */
function afterFirstLists(): Promise<void> {
  return new Promise((resolve) => (openFileKey() ? setTimeout(resolve, FIRST_LISTS_MS) : resolve()));
}

/** Opens the stored timetable. All else, mending included, is loaded afterwards. */
export function startTimetable(): void {
  openStored()
    .catch(() => undefined)
    .then(afterFirstLists)
    .then(() => import('./timetable/refresh.ts'))
    .then(({ keepTimetableCurrent }) => keepTimetableCurrent())
    .catch(() => {
      if (!openFileKey()) loadState.value = { kind: 'failed', reason: 'offline' };
    });
}

export function retryTimetable(): void {
  import('./timetable/refresh.ts')
    .then(({ checkTimetable }) => checkTimetable())
    // A browser remembers a failed import until the page is loaded again.
    .catch(() => location.reload());
}

export function startUpdates(): void {
  let isStarted = false;
  // The timetable has the network and the processor first.
  loadState.subscribe(({ kind }) => {
    if (isStarted || (kind !== 'ready' && kind !== 'failed')) return;
    isStarted = true;
    afterFirstLists()
      .then(() => import('./updates/registration.ts'))
      .then(({ keepAppCurrent }) => keepAppCurrent())
      .catch(() => (appStorage.value = 'failed'));
  });
}
