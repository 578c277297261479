import { readRecord, writeRecords } from '../src/state/database.ts';
import { settleWithin } from '../src/state/ride/attempt.ts';
import {
  NOTIFICATION_TAGS,
  RIDE_CHANNEL,
  RIDE_KEY,
  RIDE_LOCK,
  STOP_ACTION,
  STOP_REQUEST_KEY,
  type LeavingMessage,
  type RideMessage,
  type RideNotificationData,
} from '../src/state/ride/protocol.ts';
import { forgetRide } from '../src/state/ride/records.ts';

const STORAGE_WAIT_MS = 1_000;
/** Time for a reloading page, or another tab, to take the ride up. */
const HANDOVER_MS = 5_000;

async function isRideOwned(): Promise<boolean> {
  const locks = await navigator.locks?.query().catch(() => undefined);
  return locks?.held?.some(({ name }) => name === RIDE_LOCK) ?? false;
}

async function closeNotifications({ registration }: ServiceWorkerGlobalScope): Promise<void> {
  const tags = Object.values(NOTIFICATION_TAGS);
  for (const shown of await registration.getNotifications()) if (tags.includes(shown.tag)) shown.close();
}

/** The request is also stored, for a page that is frozen or gone: whichever page next has the ride acts on it. */
async function stopAlarm(scope: ServiceWorkerGlobalScope, data: RideNotificationData | null): Promise<void> {
  const isOwned = await isRideOwned();
  if (!isOwned) await closeNotifications(scope);
  if (!data?.isDemo) {
    const storing = !isOwned && data?.isLastLeg ? forgetRide() : writeRecords({ [STOP_REQUEST_KEY]: true });
    await settleWithin(STORAGE_WAIT_MS, storing);
  }
  const message: RideMessage = { kind: 'command', command: { kind: 'stop-alarm' } };
  const channel = new BroadcastChannel(RIDE_CHANNEL);
  channel.postMessage(message);
  channel.close();
}

async function openRide({ clients, registration }: ServiceWorkerGlobalScope): Promise<void> {
  const pages = await clients.matchAll({ type: 'window', includeUncontrolled: true });
  const page = pages.find(({ url }) => url.startsWith(registration.scope));
  if (!page) return void (await clients.openWindow(`${registration.scope}#/ride`));
  // The page changes its own address: `navigate` may reload it, which would stop the sound.
  page.postMessage({ kind: 'open-ride' });
  await page.focus();
}

async function warnIfUnowned(scope: ServiceWorkerGlobalScope, { title, options }: LeavingMessage): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, HANDOVER_MS));
  if (Notification.permission !== 'granted' || (await isRideOwned()) || !(await readRecord(RIDE_KEY))) return;
  await closeNotifications(scope);
  await scope.registration.showNotification(title, { ...options, tag: NOTIFICATION_TAGS.warning });
}

/** Call it as the service worker starts. */
export function handleNotificationClicks(scope: ServiceWorkerGlobalScope): void {
  scope.addEventListener('notificationclick', (event) => {
    const { action, notification } = event;
    notification.close();
    event.waitUntil(action === STOP_ACTION ? stopAlarm(scope, notification.data) : openRide(scope));
  });
  scope.addEventListener('message', (event) => {
    if (event.data?.kind === 'leaving-ride') event.waitUntil(warnIfUnowned(scope, event.data));
  });
}
