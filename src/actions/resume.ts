// This file is on the first screen, and the alarm's code is not.
import type { Phone } from '../alarm/phone.ts';
import type { Tab } from '../alarm/tab.ts';
import { settleWithin } from '../shared/attempt.ts';
import { readValue } from '../shared/database.ts';
import { isRideMarked } from '../shared/ride-mark.ts';
import { ENDED_RIDE_KEY, RIDE_KEY, UNSCOPED, type RideMessage } from '../shared/ride-protocol.ts';
import { rideChannel, unreadableRide } from '../state/ride.ts';

/** The screen waits no longer than this for storage that hangs. */
const RESUME_WAIT_MS = 8_000;
/** Code that takes longer is being fetched over a network that may never answer. */
const LOAD_WAIT_MS = 4_000;
const PROBE_EVERY_MS = 5_000;

/** What a page has before the alarm's code is loaded. */
export interface FirstScreen extends Pick<Phone, 'now' | 'siteStorage'> {
  readValue: typeof readValue;
  unreadableRide: typeof unreadableRide;
  loadTab: () => Promise<Tab>;
  reloadWhenOnline: () => void;
}

/** Until the alarm's code is there, the rider is told that the alarm is off. */
export async function joinRide({ loadTab, unreadableRide: trouble, reloadWhenOnline }: FirstScreen): Promise<void> {
  const loading = loadTab();
  if (!(await settleWithin(LOAD_WAIT_MS, loading))) trouble.value = 'unloaded';
  await loading.then((tab) => tab.joinRide(), reloadWhenOnline);
}

export async function joinRideIfAny(page: FirstScreen): Promise<void> {
  const isMarked = isRideMarked(page.siteStorage, page.now());
  if (isMarked || (await page.readValue(RIDE_KEY).catch(() => undefined))) await joinRide(page);
}

/** A browser remembers a failed import until the page is loaded again. Only a network that has come back can help. */
function reloadWhenOnline(): void {
  let wasOffline = false;
  function probe(): void {
    fetch('site.json', { method: 'HEAD', cache: 'no-store' }).then(
      () => wasOffline && location.reload(),
      () => (wasOffline = true),
    );
  }
  probe();
  setInterval(probe, PROBE_EVERY_MS);
  addEventListener('online', probe);
}

const thisPage: FirstScreen = {
  now: () => Date.now(),
  siteStorage: () => localStorage,
  readValue,
  unreadableRide,
  loadTab: async () => (await import('../alarm/this-tab.ts')).thisTab,
  reloadWhenOnline,
};

/** The first release stored its ride under the root's keys, whatever the site's path. */
async function joinUnscopedRide(): Promise<void> {
  if (RIDE_KEY === UNSCOPED.key) return;
  const stored = (await readValue(UNSCOPED.key).catch(() => undefined)) as { rideVersion?: number } | undefined;
  if (stored?.rideVersion !== 1) return;
  try {
    await (await import('../shared/ride-storage.ts')).adoptUnscopedRide();
    await joinRide(thisPage);
  } catch {
    unreadableRide.value = 'lost';
  }
}

/** Takes up a stored ride, and any that another tab begins later. Loads the rest only then. */
export async function resumeStoredRide(): Promise<void> {
  rideChannel().addEventListener('message', ({ data }: MessageEvent<RideMessage>) => {
    if (data.kind === 'began') void joinRide(thisPage);
  });
  navigator.serviceWorker?.addEventListener('message', ({ data }: MessageEvent<{ kind?: string } | null>) => {
    if (data?.kind === 'open-ride') location.hash = '#/ride';
  });
  try {
    if (sessionStorage.getItem(ENDED_RIDE_KEY)) void thisPage.loadTab().then((tab) => tab.ended.recallEndedRide());
  } catch {
    // Storage is blocked, so nothing was kept.
  }
  await settleWithin(RESUME_WAIT_MS, Promise.all([joinRideIfAny(thisPage), joinUnscopedRide()]));
}
