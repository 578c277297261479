import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { feedMessage, mockUpstream, runningLate } from '../support/mock-upstream.ts';
import { hasShared } from '../support/shared.ts';
import { translinkTimetable } from '../support/translink.ts';
import {
  button,
  link,
  MORNING,
  morningRide,
  openApp,
  ringingAlarm,
  searchField,
  timetableOf,
} from './support/journey.ts';
import { allow, moveGps, rideAlong } from './support/phone.ts';
import { expect, test, WITH_MAP } from './support/site.ts';

const journeys = (page: Page) => button(page, /Set alarm$/);

/** At the stop of the sample's morning ride, with the journeys to its destination. */
async function openJourneys(page: Page, url: string) {
  const { from, to } = await morningRide();
  await allow(page.context());
  await moveGps(page, from.stop);
  await openApp(page, url, { hash: `#/journeys?to=${to.stop.id}` });
  await expect(journeys(page).first()).toBeVisible();
}

test.use({ reducedMotion: 'reduce' });

test('offline, three taps set the Expo Line and the SeaBus, and both wake the rider', async ({ page, serve }) => {
  test.skip(!hasShared, 'needs TYT_SHARED');
  test.slow();
  const feed = await translinkTimetable();
  const [site, timetable] = [await serve({ feed }), await timetableOf(feed)];
  const stopNamed = (text: string) => timetable.search(text).flatMap((one) => (one.kind === 'stop' ? one.stop : []))[0];
  const { lat, lon } = stopNamed('commercial-broadway station');
  await allow(page.context());
  await moveGps(page, { lat, lon });
  await openApp(page, site.url);
  await expect(page.getByText('Ready offline')).toBeVisible({ timeout: 60_000 });
  await site.stop();
  await page.context().setOffline(true);
  await page.clock.setSystemTime(MORNING);
  await page.reload();

  await page.getByPlaceholder('Where to?').click();
  await searchField(page).pressSequentially('lonsdale quay');
  await expect(page.getByRole('listitem').first()).toContainText('Lonsdale Quay');
  await button(page, /^Go$/).first().click();
  const offered = button(page, /Expo Line.*SeaBus.*Set alarm/).first();
  const offeredText = await offered.innerText();
  await offered.click();
  await expect(page.getByRole('timer')).toBeVisible();

  const clock = new Intl.DateTimeFormat('en-US', { timeStyle: 'short', timeZone: 'America/Vancouver' });
  const rides = timetable
    .plan({ from: { lat, lon }, to: { stopIds: [stopNamed('lonsdale quay').id] }, at: MORNING, atLeast: 6 })
    .map(({ legs }) => legs.filter((leg) => leg.kind === 'ride'))
    .find(([first]) => new RegExp(`${clock.format(first.departure).slice(0, 4)}\\D+ from `).test(offeredText))!;
  expect(rides.map(({ route }) => route.name)).toEqual(['Expo Line', 'SeaBus']);
  for (const [index, { trip, fromIndex, arrival }] of rides.entries()) {
    const course = timetable.course(trip)!;
    const unless = () => ringingAlarm(page).isVisible();
    const rangAt = await rideAlong(page, course, { fromIndex, until: arrival, unless, stepMs: 20_000 });
    await expect(ringingAlarm(page)).toContainText(['Waterfront', 'Lonsdale Quay'][index]);
    expect(arrival - rangAt).toBeGreaterThan(30_000);
    expect(arrival - rangAt).toBeLessThan(300_000);
    await button(page, "I'm awake").click();
    await expect(ringingAlarm(page)).toBeHidden();
    if (index > 0) break;
    // It rings once more at the stop itself.
    await rideAlong(page, course, { fromIndex, until: arrival, stepMs: 20_000 });
    await expect(ringingAlarm(page)).toContainText(/You are at your stop.*Then SeaBus/);
    await button(page, "I'm awake").click();
    await expect(ringingAlarm(page)).toBeHidden();
  }
});

test('the time, the options and the ends can be changed, and survive a reload', async ({ page, sampleUrl }) => {
  await openJourneys(page, sampleUrl);
  await page.getByLabel('When').selectOption('Arrive by');
  await page.getByLabel('Date and time').fill('2026-03-18T14:00');
  await expect(journeys(page).last()).toContainText(/– (1:5\d|2:00)/);
  await button(page, 'Later').click();
  await expect(journeys(page).last()).toContainText(/– 2:[0-5]\d/);
  await button(page, 'Options').click();
  await page.getByRole('switch', { name: 'Less walking' }).check();
  await button(page, 'Close').click();
  await button(page, 'Swap').click();
  await page.reload();
  await expect(button(page, 'To My location')).toBeVisible();
  await expect(button(page, 'Less walking')).toBeVisible();
  await expect(journeys(page).first()).toContainText('from Broadway-City Hall');
});

test('with no position, a far point or an unknown stop, it says why and offers a way on', async ({
  page,
  sampleUrl,
}) => {
  const { to } = await morningRide();
  await allow(page.context(), { location: false });
  await openApp(page, sampleUrl, { hash: `#/journeys?to=${to.stop.id}` });
  await expect(page.getByText('Location is blocked')).toBeVisible();
  await button(page, 'Choose a place instead').click();
  await searchField(page).fill('50913');
  await button(page, '50913').click();
  await expect(journeys(page).first()).toBeVisible();
  await page.goto(`${sampleUrl}#/journeys?from=${to.stop.id}&to=49.9,-123.1&toName=Cabin`);
  await expect(page.getByText(/Cabin is .* from the nearest stop/)).toBeVisible();
  await page.goto(`${sampleUrl}#/journeys?from=${to.stop.id}&to=nowhere`);
  await expect(page.getByText('names a place that is not in this timetable')).toBeVisible();
});

test('a place named Home is one tap from home, and survives export and import', async ({ page, sampleUrl }) => {
  await openJourneys(page, sampleUrl);
  await button(page, 'Name this place').click();
  await button(page, 'Save').click();
  await expect(page.getByText('Home is saved')).toBeVisible();
  await page.goto(`${sampleUrl}#/favourites`);
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export').click()]);
  await button(page, /Home/).click();
  await expect(link(page, /^Home/)).toBeHidden();
  await page.getByLabel('Import').setInputFiles(await download.path());
  await expect(link(page, /^Home/)).toBeVisible();
  await page.goto(`${sampleUrl}#/`);
  await page.reload();
  await button(page, /^Home Leave.*Set alarm/).click();
  await expect(page.getByRole('timer')).toBeVisible();
});

test('a cancelled run leaves the list, and a late one shows its delay', async ({ page, serve }) => {
  const { trip, course } = await morningRide();
  const cancelled = { tripId: trip.tripId, startDate: trip.date, scheduleRelationship: 'CANCELED' };
  let entity: object = runningLate(course, MORNING, () => 120_000);
  const upstream = await mockUpstream(() => feedMessage(MORNING, [entity]));
  try {
    const site = await serve({ args: ['--trip-updates', upstream.url, '--live-interval', '1'] });
    await openJourneys(page, site.url);
    await expect(journeys(page).first()).toContainText(/8:11\D+ from .*Live · 2 min late/);
    entity = { tripUpdate: { trip: cancelled } };
    await expect(async () => {
      await page.clock.fastForward(10_000);
      await expect(page.getByText('A cancelled run has been left out')).toBeVisible({ timeout: 1500 });
    }).toPass({ timeout: 20_000 });
    await expect(journeys(page).first()).not.toContainText(/8:(09|11)\D+ from /);
  } finally {
    await upstream.close();
  }
});

test('an end can be a point on the map', WITH_MAP, async ({ page, sampleUrl }) => {
  await openJourneys(page, sampleUrl);
  await page.locator('.map canvas').waitFor();
  await button(page, /^To /).click();
  await button(page, 'Choose on the map').click();
  await expect(page.getByText('Tap the map where you are going')).toBeVisible();
  await page.locator('.map canvas').click({ position: { x: 150, y: 12 } });
  await expect(button(page, 'To Point on the map')).toBeVisible();
  await expect(page).toHaveURL(/to=49\.\d+%2C-123\.\d+/);
});

test('journeys have no axe violation, and fit 320 px with text at 200%', async ({ page, sampleUrl }) => {
  test.slow();
  await page.setViewportSize({ width: 320, height: 568 });
  await openJourneys(page, sampleUrl);
  await page.getByLabel('When').selectOption('Leave at');
  await page.evaluate(() => (document.documentElement.style.fontSize = '200%'));
  for (const name of ['Steps and map', 'Options', /^To /, 'Name this place']) {
    await button(page, name).first().click();
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      const axe = new AxeBuilder({ page }).setLegacyMode();
      const { violations } = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
      expect
        .soft(
          violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`),
          `${name}`,
        )
        .toEqual([]);
    }
    const widths = await page.locator('html, dialog').evaluateAll((all) => all.map(({ scrollWidth }) => scrollWidth));
    expect.soft(Math.max(...widths), `${name}`).toBeLessThanOrEqual(320);
    await page.keyboard.press('Escape');
  }
});
