import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { METRES_PER_DEGREE } from '../../gtfs/geometry.ts';
import { sampleFeed } from '../../gtfs/sample/feed.ts';
import { planHref } from '../../src/actions/plan-address.ts';
import {
  button,
  DESTINATION,
  link,
  MORNING,
  morningRide,
  timetableOf,
  openApp,
  openStop,
  ringingAlarm,
  setAlarm,
  title,
  openMore,
  tapInMore,
} from './support/journey.ts';
import { allow, moveGps, rideAlong, watchDevices } from './support/phone.ts';
import { expect, feedFolder, test } from './support/site.ts';
import { readyOffline } from './support/storage.ts';

const FIXTURE = 'test/fixtures/formats/favourites-v1.json';
const rows = (page: Page) => page.locator('.swipe');

test('a stop, a bus, a route and a trip are saved, shown on home, and the trip sets its alarm in one tap', async ({
  page,
  sampleUrl,
}) => {
  await openApp(page, sampleUrl);
  await openStop(page);
  await button(page, 'Save this stop').click();
  await link(page, /^99 UBC Exchange/)
    .first()
    .click();
  await button(page, 'Save this bus').click();
  await button(page, DESTINATION).click();
  await tapInMore(page, 'Save trip');
  await openMore(page);
  await expect(button(page, 'Save trip')).toHaveAttribute('aria-pressed', 'true');
  await button(page, 'Reset').click();
  await page.goto(`${sampleUrl}#/route/seabus`);
  await button(page, 'Save this route').click();
  await expect(page.getByText('Saved to favourites.')).toBeVisible();

  await watchDevices(page.context());
  await page.addInitScript(() =>
    new MutationObserver(() => {
      const hasDeparture = document.querySelector('.next') !== null;
      if (hasDeparture) document.body.dataset.sectionsListed ??= String(document.querySelectorAll('section ul').length);
    }).observe(document, { childList: true, subtree: true }),
  );
  await page.goto(sampleUrl);
  await expect(link(page, /Commercial-Broadway Station.* westbound · 50913 .*99 \d min/)).toBeVisible();
  await expect(link(page, /^99 To UBC Exchange From Commercial.* (\d min|Now)/)).toBeVisible();
  await expect(link(page, /^SeaBus/)).toBeVisible();
  // The favourites fill before the stops under them are listed.
  await expect(page.locator('body')).toHaveAttribute('data-sections-listed', '1');

  // The alarm's code is not on the first screen, yet Safari needs the sound to start inside the tap itself.
  const trip = button(page, /City Hall.*Set alarm/);
  await expect(trip).toBeEnabled();
  await page.waitForLoadState('networkidle');
  await expect(readyOffline(page)).toBeVisible();
  const isHumPlayingInTap = await trip.evaluate((row: HTMLElement) => {
    row.click();
    return window.phone.read().isHumPlaying;
  });
  expect(isHumPlayingInTap).toBe(true);
  await expect(page.getByText(/Arrives 8:2\d/)).toBeVisible();
});

test('favourites are deleted by a swipe or a button, with undo, and exported and imported', async ({
  page,
  sampleUrl,
}) => {
  await openApp(page, sampleUrl, { hash: '#/favourites' });
  await expect(page.getByText('No favourites yet.')).toBeVisible();
  await page.getByLabel('Import').setInputFiles('package.json');
  await expect(page.getByText('That is not a file of Time Your Trip favourites.')).toBeVisible();
  await page.getByLabel('Import').setInputFiles(FIXTURE);
  await expect(rows(page)).toHaveCount(4);

  // The list shows before the timetable opens, and the sample's banner then moves it down.
  await expect(rows(page).first()).toContainText(/\d min/);
  const box = (await rows(page).first().boundingBox())!;
  await page.mouse.move(box.x + 250, box.y + 20);
  await page.mouse.down();
  await page.mouse.move(box.x + 60, box.y + 20, { steps: 5 });
  await page.mouse.up();
  await expect(rows(page)).toHaveCount(3);
  await button(page, 'Undo').click();
  await expect(rows(page).first()).toContainText('50913');

  const downloading = page.waitForEvent('download');
  await button(page, 'Export').click();
  expect(JSON.parse(readFileSync(await (await downloading).path(), 'utf8'))).toEqual(
    JSON.parse(readFileSync(FIXTURE, 'utf8')),
  );

  await button(page, /^Delete/)
    .last()
    .click();
  await expect(rows(page)).toHaveCount(3);
  await page.reload();
  await expect(rows(page)).toHaveCount(3);
});

test('favourites outlive changed ids, and one whose stop has gone says so', async ({ page, serve }) => {
  const { to } = await morningRide();
  const edit = (text: string) =>
    text
      .replaceAll('commercial-broadway-station-west', 'renumbered')
      .split('\n')
      .filter((line) => !line.includes('broadway-city-hall-station'))
      .join('\n');
  const tables = Object.fromEntries(Object.entries(sampleFeed()).map(([name, text]) => [name, edit(text)]));
  const site = await serve({ feed: feedFolder(tables) });
  await openApp(page, site.url, { hash: '#/favourites' });
  await page.getByLabel('Import').setInputFiles(FIXTURE);
  await expect(page.getByText(`${to.stop.name} is no longer in the timetable.`)).toBeVisible();
  await link(page, /50913/).click();
  await expect(page).toHaveURL(/stop\/renumbered$/);
});

test('a shared link opens a trip ready to set, and a recent trip offers the way back', async ({
  page,
  context,
  browser,
  sampleUrl,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await context.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'share'));
  await openApp(page, sampleUrl);
  await setAlarm(page);
  await tapInMore(page, 'Share');
  await expect(page.getByText('Link copied.')).toBeVisible();
  const shared = await page.evaluate(() => navigator.clipboard.readText());

  await tapInMore(page, 'Reset');
  await expect(page.getByRole('heading', { name: 'Recent trips' })).toBeVisible();
  await button(page, 'Trip back').click();
  await expect(title(page)).toContainText('Trip to Commercial-Broadway Station');
  await expect(page.getByText(/From Broadway-City Hall Station.* · eastbound/)).toBeVisible();

  const friend = await browser.newPage();
  await openApp(friend, shared);
  await button(friend, /Set alarm for the 8:09/).click();
  await expect(friend.getByRole('timer')).toBeVisible();
  await expect(title(friend)).toContainText(DESTINATION);
  await friend.close();
});

test('a shared trip of two legs shows the final arrival, and sets both alarms', async ({ page, sampleUrl }) => {
  const { course, from, to } = await morningRide();
  const timetable = await timetableOf('sample');
  const [train] = timetable
    .nearby(to.stop, { limit: 10 })
    .flatMap(({ id }) => timetable.nextDepartures({ stopId: id, from: to.arrival, limit: 1, headsign: 'Waterfront' }))
    .filter(({ route }) => route.name === 'Canada Line');
  const end = timetable.course(train.trip)!.calls.at(-1)!.stop;
  const legs = [
    { fromId: from.stop.id, routeId: course.parts[0].route.id, toId: to.stop.id },
    { fromId: train.stopId, routeId: train.route.id, toId: end.id },
  ];
  const [planned] = timetable.plan({
    from: { stopIds: [to.stop.id] },
    to: { stopIds: [end.id] },
    at: to.arrival,
    after: course.parts[0].trip,
  });
  const arrival = new Date(planned.arrival).toLocaleTimeString('en-US', { timeZone: 'America/Vancouver' }).slice(0, 4);

  await openApp(page, sampleUrl, { hash: planHref(legs, '') });
  const offer = button(page, /Set alarm for the 8:09/);
  await expect(offer).toContainText(`Gets off at ${arrival}`);
  await offer.click();
  await expect(page.getByRole('timer')).toBeVisible();
  await expect(page.getByText(/Waterfront/).first()).toBeVisible();
});

test('a saved trip, 850 m from its stop, offers a bus that can be reached, and says when to leave', async ({
  page,
  context,
  sampleUrl,
}) => {
  const { from } = await morningRide();
  const timetable = await timetableOf('sample');
  const walkMs = 884_000;
  const [bus] = timetable.nextDepartures({ stopId: from.stop.id, routeId: '99', from: MORNING + walkMs, limit: 1 });
  const clock = (at: number) => new Date(at).toLocaleTimeString('en-US', { timeZone: 'America/Vancouver' }).slice(0, 4);
  await allow(context);
  await openApp(page, sampleUrl, { hash: '#/favourites' });
  await page.clock.setFixedTime(MORNING);
  await page.getByLabel('Import').setInputFiles(FIXTURE);
  const trip = button(page, /City Hall.*Set alarm/);
  await expect(trip).toBeEnabled();
  await moveGps(page, { lat: from.stop.lat - 850 / METRES_PER_DEGREE, lon: from.stop.lon });
  await expect(trip).toContainText(`Leave by ${clock(bus.scheduled - walkMs)}`);
  await expect(trip).toContainText('15 min walk');
  await expect(trip.locator('.when')).toHaveText(`${Math.floor((bus.scheduled - MORNING) / 60_000)} min`);
});

test('installing is offered after a first good ride, and not before', async ({ page, context, sampleUrl }) => {
  const { course, from, to } = await morningRide();
  await allow(context);
  await moveGps(page, from.stop);
  await openApp(page, sampleUrl);
  await page.evaluate(() => {
    const prompt = async () => (document.documentElement.dataset.prompted = 'yes');
    dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt }));
  });
  await setAlarm(page);
  await button(page, 'Stop alarm').click();
  await expect(title(page)).toHaveText('Alarm off');
  await expect(button(page, 'Install')).toBeHidden();

  await button(page, 'Reset').click();
  await setAlarm(page);
  await rideAlong(page, course, { until: to.arrival, unless: () => ringingAlarm(page).isVisible(), stepMs: 20_000 });
  await ringingAlarm(page).getByRole('button', { name: 'Stop alarm' }).click();
  await button(page, 'Install').click();
  await expect(page.locator('html')).toHaveAttribute('data-prompted', 'yes');
});
