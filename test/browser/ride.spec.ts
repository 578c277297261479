import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { hasShared } from '../support/shared.ts';
import { translinkTimetable } from '../support/translink.ts';
import {
  button,
  DESTINATION,
  link,
  morningRide,
  openApp,
  openStop,
  ringingAlarm,
  searchField,
  setAlarm,
  title,
  openMore,
  tapInMore,
} from './support/journey.ts';
import { allow, devices, isSounding, moveGps, rideAlong, shownNotifications, watchDevices } from './support/phone.ts';
import { expect, test, type Site, WITH_MAP } from './support/site.ts';

async function rideOfflineAndBeWoken(firstVisit: Page, site: Site, feed: string) {
  const context = firstVisit.context();
  const { course, fromIndex, from, to } = await morningRide(feed);
  await allow(context);
  await watchDevices(context);
  await moveGps(firstVisit, from.stop);
  await openApp(firstVisit, site.url);
  await expect(firstVisit.getByText('Ready offline')).toBeVisible({ timeout: 60_000 });
  await site.stop();
  await firstVisit.close();

  const page = await context.newPage();
  await page.goto(site.url);
  await expect(page.locator('.maplibregl-canvas')).toBeVisible();
  await setAlarm(page);
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('.map').analyze();
  expect(violations).toEqual([]);
  await expect(title(page)).toContainText(DESTINATION);
  await expect(page.getByText(/\d stops left · [\d.]+ (km|mi)/)).toBeVisible();

  const isRinging = () => ringingAlarm(page).isVisible();
  await rideAlong(page, course, { fromIndex, until: to.arrival - 240_000, unless: isRinging, stepMs: 20_000 });
  await expect(ringingAlarm(page)).toBeHidden();
  expect(await isSounding(page)).toBe(false);

  await rideAlong(page, course, { fromIndex, until: to.arrival - 60_000, unless: isRinging });
  await expect(ringingAlarm(page)).toContainText(DESTINATION);
  await expect.poll(() => isSounding(page)).toBe(true);
  expect((await devices(page)).isVibrating).toBe(true);
  await expect.poll(() => shownNotifications(page)).toContainEqual(expect.objectContaining({ silent: false }));

  await button(page, 'Stop alarm').click();
  await expect(ringingAlarm(page)).toBeHidden();
  await expect
    .poll(() => devices(page))
    .toMatchObject({ loudness: 0, gpsWatches: 0, wakeLocks: 0, isVibrating: false });
  await button(page, 'Reset').click();
  await expect(page).toHaveURL(/#\/$/);
  await expect(searchField(page)).toHaveValue('');
}

test('a rider on the sample is woken before their stop, with the server stopped', WITH_MAP, async ({ page, serve }) => {
  await rideOfflineAndBeWoken(page, await serve(), 'sample');
});

test(
  'a rider on TransLink’s timetable is woken before their stop, with the server stopped',
  WITH_MAP,
  async ({ page, serve }) => {
    test.skip(!hasShared, 'needs TYT_SHARED');
    test.slow();
    const feed = await translinkTimetable();
    await rideOfflineAndBeWoken(page, await serve({ feed }), feed);
  },
);

test('each screen survives a reload, and going back never cancels the ride', async ({ page, sampleUrl }) => {
  await openApp(page, sampleUrl);
  await expect(page.getByText('Sample timetable, not for travel')).toBeVisible();
  await expect(page.getByRole('heading', { name: 'Busiest stops' })).toBeVisible();
  await openStop(page);
  await page.reload();
  await link(page, /^99 UBC Exchange 8:09/).click();
  await page.reload();
  await button(page, DESTINATION).click();
  await expect(page.getByRole('timer')).toBeVisible();

  await page.goBack();
  await expect(page.getByText(`This replaces your alarm for`)).toBeVisible();
  await page.goBack();
  await expect(title(page)).toContainText('Commercial-Broadway Station');
  await link(page, /Alarm on.*City Hall/).click();
  await expect(page.getByRole('timer')).toBeVisible();

  await tapInMore(page, 'Reset');
  await page.goBack();
  await expect(title(page)).toHaveText('No alarm is set');
});

test('a message never covers the ride’s buttons, however they wrap', async ({ page, sampleUrl }) => {
  await openApp(page, sampleUrl);
  await setAlarm(page);
  // Removing a favourite offers an undo, and so its message stays for longest.
  await tapInMore(page, 'Save trip');
  await expect(page.getByText('Saved to favourites.')).toBeVisible();
  await openMore(page);
  await button(page, 'Save trip').and(page.locator('[aria-pressed=true]')).click();
  await expect(button(page, 'Undo')).toBeVisible();
  const gapPx = () =>
    page.evaluate(() => {
      const [toast, buttons] = ['.toast', '.ride-buttons'].map((name) =>
        document.querySelector(name)!.getBoundingClientRect(),
      );
      return Math.round(buttons.top - toast.bottom);
    });
  for (const width of [240, 320, 500]) {
    await page.setViewportSize({ width, height: 700 });
    for (const top of [0, 9999]) {
      await page.evaluate((top) => scrollTo({ top }), top);
      await expect.poll(gapPx).toBe(8);
    }
  }

  // On its side, a phone lets the buttons scroll away. The message stays.
  await page.setViewportSize({ width: 844, height: 390 });
  await page.evaluate(() => scrollTo({ top: 0 }));
  await expect(button(page, 'Stop alarm')).not.toBeInViewport();
  await expect(button(page, 'Undo')).toBeInViewport();
});

test('a stop with nothing in the next half hour shows tomorrow’s first bus', async ({ page, sampleUrl }) => {
  await openApp(page, sampleUrl, { at: Date.parse('2026-03-18T23:30:00-07:00'), hash: '#/route/68?direction=0' });
  await page.locator('.line button').nth(2).click();
  await link(page, 'See times').click();
  await expect(page.getByText('Nothing more leaves today.')).toBeVisible();
  await page.goto(page.url().replace('/times/', '/stop/'));
  await expect(page.getByText('Nothing leaves in the next 30 minutes.')).toBeVisible();
  await expect(link(page, /^68 .*7:0\d.*Tomorrow/)).toBeVisible();
});

test('a newcomer hears “Try a ride” within a minute, and is not asked to install', async ({ page, sampleUrl }) => {
  await openApp(page, sampleUrl);
  await button(page, 'Try a ride').click();
  await expect(page.getByText('A made-up ride')).toBeVisible();
  await page.clock.runFor(45_000);
  await button(page, 'Stop alarm').and(ringingAlarm(page).locator('*')).click();
  await expect(page.getByText('That was a made-up ride.')).toBeVisible();
  await expect(button(page, 'Install')).toBeHidden();
});
