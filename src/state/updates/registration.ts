import { messageSW, Workbox } from 'workbox-window';
import { appStorage, isUpdateHurried, updateWaiting } from './app.ts';
import type { AppStatus, StatusRequest } from '../../shared/update-messages.ts';
import { canReload, isSavingData, onChanceToCheck, whenQuiet } from './moments.ts';

const SERVICE_WORKER_FILE = 'service-worker.js';

let isPageOutdated = false;
let askedCount = 0;
let newestAnswered = 0;

export async function keepAppCurrent(): Promise<void> {
  if (!navigator.serviceWorker) {
    appStorage.value = 'unsupported';
    return;
  }
  let wasControlled = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener('controllerchange', () => {
    if (wasControlled) reloadWhenQuiet();
    wasControlled = true;
    void readStatus();
  });

  let workbox = await register();
  onChanceToCheck(async () => {
    // A first installation that fails leaves no registration to update.
    if (!workbox || !navigator.serviceWorker.controller) workbox = await register();
    else if (!isSavingData()) await workbox.update().catch(() => undefined);
    await readStatus();
  });
  await readStatus();
}

async function register(): Promise<Workbox | null> {
  const workbox = new Workbox(SERVICE_WORKER_FILE);
  const registration = await workbox.register({ immediate: true }).catch(() => undefined);
  if (!registration) {
    if (appStorage.value !== 'stored') appStorage.value = 'failed';
    return null;
  }

  const offerWaiting = (): void => {
    if (!registration.waiting || !registration.active || updateWaiting.value) return;
    updateWaiting.value = true;
    whenQuiet(isGoodMoment, () => {
      workbox.messageSkipWaiting();
      // Nothing tells a page that was loaded past the service worker about the change.
      if (!navigator.serviceWorker.controller) updateWaiting.value = false;
    });
  };
  // Workbox's own events stop after the second update in one page's life.
  const followInstalling = (): void =>
    registration.installing?.addEventListener('statechange', function () {
      if (this.state === 'installed') offerWaiting();
      if (this.state === 'redundant' && !registration.active) appStorage.value = 'failed';
    });
  registration.onupdatefound = followInstalling;
  followInstalling();
  offerWaiting();
  return workbox;
}

async function readStatus(): Promise<void> {
  const active = (await navigator.serviceWorker.getRegistration().catch(() => undefined))?.active;
  if (!active) return;
  const entryUrl = document.querySelector<HTMLScriptElement>('script[type=module][src]')?.src ?? '';
  const asked = ++askedCount;
  const status = (await messageSW(active, { type: 'STATUS', entryUrl } satisfies StatusRequest)) as AppStatus;
  // A check that hung on a dead connection may fail after a later one has mended the cache.
  if (asked < newestAnswered) return;
  newestAnswered = asked;
  appStorage.value = status.isStored ? 'stored' : 'failed';
  // With every file stored, a reload is sure to bring the service worker's version, so this cannot loop.
  if (status.isStored && !status.isPageCurrent && navigator.serviceWorker.controller) reloadWhenQuiet();
}

/** Asks again for a quiet moment, since the new version may have been let in by another tab. */
function reloadWhenQuiet(): void {
  if (isPageOutdated) return;
  isPageOutdated = true;
  updateWaiting.value = true;
  whenQuiet(isGoodMoment, () => location.reload());
}

function isGoodMoment(): boolean {
  return isUpdateHurried || canReload();
}
