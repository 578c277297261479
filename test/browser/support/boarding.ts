import { expect, type Page } from '@playwright/test';
import type { Settings } from '../../../src/settings.ts';
import { MORNING, morningRide, openApp, ringingAlarm, button } from './journey.ts';
import { allow, devices, moveGps, passTime, rideAlong, watchDevices } from './phone.ts';

export const isRinging = (page: Page) => () => ringingAlarm(page).isVisible();
export const coverageLine = (page: Page) => page.locator('.coverage');

/** Sets the alarm for the morning ride, in an app that its service worker controls. */
export async function board(
  page: Page,
  url: string,
  { location = true, notifications = true, settings = {} as Partial<Settings> } = {},
) {
  const ride = await morningRide();
  const { trip, course, fromIndex, from, to } = ride;
  await allow(page.context(), { location, notifications });
  await watchDevices(page.context());
  await page.addInitScript(
    (values) => localStorage.setItem('settings', JSON.stringify({ version: 1, values })),
    settings,
  );
  await moveGps(page, from.stop);
  await openApp(page, url, { at: MORNING, hash: `#/trip/${trip.tripId}/${trip.date}?from=${fromIndex}` });
  await button(page, to.stop.name).click();
  await expect(page.getByRole('timer')).toBeVisible();
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));
  return {
    ...ride,
    /** With GPS, until so many seconds before the stop or until the alarm rings. */
    rideUntil: (leftS: number, on = page) =>
      rideAlong(on, course, { fromIndex, until: to.arrival - leftS * 1000, stepMs: 20_000, unless: isRinging(on) }),
    /** Without GPS. Gives the seconds of warning. */
    async waitForAlarm(on = page) {
      const rangAt = await passTime(on, { until: to.arrival, stepMs: 20_000, unless: isRinging(on) });
      return (to.arrival - rangAt) / 1000;
    },
  };
}

export function storedRideKeys(page: Page) {
  return page.evaluate(async () => {
    const result = <Value>(request: IDBRequest<Value>) =>
      new Promise<Value>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await result(indexedDB.open('time-your-trip'));
    const keys = await result(db.transaction('records').objectStore('records').getAllKeys());
    db.close();
    return keys.filter((key) => /^ride\b/.test(String(key)));
  });
}

export async function expectAllReleased(page: Page) {
  await expect
    .poll(() => devices(page))
    .toEqual({
      loudness: 0,
      openAudioContexts: 0,
      isHumPlaying: false,
      gpsWatches: 0,
      wakeLocks: 0,
      isVibrating: false,
      mediaCard: null,
    });
  await expect.poll(() => storedRideKeys(page)).toEqual([]);
  await expect
    .poll(() =>
      page.evaluate(async () => (await navigator.locks.query()).held?.filter(({ name }) => name?.endsWith(':ride'))),
    )
    .toEqual([]);
}

/** No test can reach the system's tray, so the event that a tap there raises is raised in the real worker. */
export async function tapNotification(page: Page, tag: string, action = '') {
  await page
    .context()
    .serviceWorkers()[0]
    .evaluate(
      async ({ tag, action }) => {
        const { registration, NotificationEvent } = globalThis as never as {
          registration: ServiceWorkerRegistration;
          NotificationEvent: new (type: string, init: object) => Event;
        };
        const [notification] = await registration.getNotifications({ tag });
        const event = new NotificationEvent('notificationclick', { notification, action });
        dispatchEvent(Object.assign(event, { waitUntil: (work: Promise<void>) => work.catch(() => undefined) }));
      },
      { tag, action },
    );
}
