import { writeValues } from '../src/shared/database.ts';
import { settleWithin } from '../src/shared/attempt.ts';
import {
  AWAKE_ACTION,
  NOTIFICATION_TAGS,
  ON_BOARD_ACTION,
  RIDE_CHANNEL,
  RIDE_LOCK,
  STOP_ACTION,
  STOP_REQUEST_KEY,
  type LeavingMessage,
  type RideMessage,
  type RideNotificationData,
} from '../src/shared/ride-protocol.ts';
import { forgetRide } from '../src/shared/ride-storage.ts';

const STORAGE_WAIT_MS = 1_000;
/** Time for a reloading page, or another tab, to take the ride up. */
const HANDOVER_MS = 5_000;
/** Heard any later, "I'm on board" would put the bus too far back, and "I'm awake" could silence the next alarm. */
const ANSWER_HOLDS_MS = 15_000;

function post(message: RideMessage): void {
  const channel = new BroadcastChannel(RIDE_CHANNEL);
  channel.postMessage(message);
  channel.close();
}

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
    const storing = !isOwned && data?.isLastLeg ? forgetRide() : writeValues({ [STOP_REQUEST_KEY]: true });
    await settleWithin(STORAGE_WAIT_MS, storing);
  }
  post({ kind: 'command', command: { kind: 'stop-alarm' } });
}

/** With no page to hear it the alarm is off, so the ride is opened, and asks again. */
async function answer(scope: ServiceWorkerGlobalScope, kind: 'awake' | 'on-board'): Promise<void> {
  post({ kind: 'command', command: { kind }, expiresAt: Date.now() + ANSWER_HOLDS_MS });
  if (!(await isRideOwned())) await openRide(scope);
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
  if (Notification.permission !== 'granted' || (await isRideOwned())) return;
  await closeNotifications(scope);
  await scope.registration.showNotification(title, { ...options, tag: NOTIFICATION_TAGS.warning });
}

/** Call it as the service worker starts. */
export function handleNotificationClicks(scope: ServiceWorkerGlobalScope): void {
  scope.addEventListener('notificationclick', (event) => {
    const { action, notification } = event;
    notification.close();
    if (action === STOP_ACTION) event.waitUntil(stopAlarm(scope, notification.data as RideNotificationData | null));
    else if (action === AWAKE_ACTION) event.waitUntil(answer(scope, 'awake'));
    else if (action === ON_BOARD_ACTION) event.waitUntil(answer(scope, 'on-board'));
    else event.waitUntil(openRide(scope));
  });
  scope.addEventListener('message', (event) => {
    const message = event.data as LeavingMessage | null;
    if (message?.kind === 'leaving-ride') event.waitUntil(warnIfUnowned(scope, message));
  });
}
