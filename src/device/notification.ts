import { signal } from '@preact/signals';
import { watchPermission } from './permission.ts';
import { isHidden } from './visibility.ts';

export interface NotificationContent {
  title: string;
  body: string;
  icon: string;
  badge: string;
  /** A quiet notice is changed in place; any other calls for attention each time. */
  isQuiet: boolean;
  actions: { action: string; title: string }[];
  data: unknown;
}

type Access = 'ok' | 'prompt' | 'denied' | 'unsupported';

function readAccess(): Access {
  if (!('Notification' in globalThis)) return 'unsupported';
  return ({ granted: 'ok', default: 'prompt', denied: 'denied' } as const)[Notification.permission];
}

export const notificationAccess = signal<Access>(readAccess(), { watched: followAccess });

/** Tags whose last notice could not be shown, though allowed: Firefox refuses each on a desktop that has no tray. */
const failedTags = new Set<string>();

function refreshAccess(): void {
  const access = readAccess();
  notificationAccess.value = access === 'ok' && failedTags.size > 0 ? 'unsupported' : access;
}

let isFollowed = false;

function followAccess(): void {
  if (isFollowed) return;
  isFollowed = true;
  watchPermission('notifications', refreshAccess);
  // Not at once, since whatever asks may be in the middle of reading the signal.
  queueMicrotask(() => isHidden.subscribe(refreshAccess));
}

/** Call it inside a tap. */
export async function askNotifications(): Promise<void> {
  if (readAccess() === 'prompt') await Notification.requestPermission().catch(() => undefined);
  refreshAccess();
}

/** Changes to one tag are made in order, so that a close cannot overtake its show. Tags never wait for each other. */
const queues = new Map<string, Promise<void>>();
/** Those made without a service worker, which only desktop browsers allow. */
const pageNotifications = new Map<string, Notification>();

async function apply(tag: string, notice: NotificationContent | null): Promise<void> {
  // `ready` would wait for ever where the worker has failed to install.
  const registration = await navigator.serviceWorker?.getRegistration().catch(() => undefined);
  pageNotifications.get(tag)?.close();
  if (!notice) return (await registration?.getNotifications({ tag }))?.forEach((shown) => shown.close());
  const { title, isQuiet, actions, ...rest } = notice;
  const options = { ...rest, tag, silent: isQuiet, renotify: !isQuiet, requireInteraction: !isQuiet };
  if (registration?.active) {
    const show = (): Promise<void> =>
      registration.showNotification(title, { ...options, actions } as NotificationOptions);
    await show();
    // Chromium can lose a notification if they are listed while it is being shown, and an alarm is shown only once.
    if (!isQuiet && (await registration.getNotifications({ tag })).length === 0) await show();
    return;
  }
  const shown = new Notification(title, options);
  shown.onclick = () => focus();
  pageNotifications.set(tag, shown);
}

/** Shows the notice in place of the last with that tag. Null takes it away. */
export function setNotification(tag: string, notice: NotificationContent | null): void {
  followAccess();
  if (readAccess() !== 'ok') return;
  const applied = (queues.get(tag) ?? Promise.resolve()).then(() => apply(tag, notice));
  const noted = applied.then(
    () => notice && failedTags.delete(tag),
    (error: unknown) => {
      console.warn(error);
      if (notice) failedTags.add(tag);
    },
  );
  queues.set(tag, noted.then(refreshAccess));
}
