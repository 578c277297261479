import { DAY_MS } from '../../gtfs/clock.ts';
import { departureHref, routeHref } from '../../src/state/address.ts';
import { hasShared } from '../support/shared.ts';
import { translinkTimetable } from '../support/translink.ts';
import { button, link, MORNING, openApp, setAlarm, tapInMore, timetableOf } from './support/journey.ts';
import { expect, test, WITH_MAP } from './support/site.ts';

test.use({ reducedMotion: 'reduce' });

test('home explains the app until the first ride, and learns and forgets the usual trip', async ({
  page,
  sampleUrl,
}) => {
  const purpose = page.getByText(/wakes you before your stop/);
  const usual = page.getByRole('heading', { name: 'Your usual trip' });
  await openApp(page, sampleUrl, { at: MORNING - DAY_MS });
  await page.reload();
  await expect(purpose).toBeVisible();
  for (const at of [MORNING, MORNING + DAY_MS]) {
    await expect(usual).toBeHidden();
    await setAlarm(page);
    await tapInMore(page, 'Reset');
    await expect(button(page, /City Hall.*Set alarm/)).toBeVisible();
    await page.clock.setSystemTime(at);
    await page.reload();
  }
  await expect(usual).toBeVisible();
  await expect(purpose).toBeHidden();
  await expect(button(page, /City Hall.*Set alarm/)).toBeEnabled();
  await button(page, /City Hall.*Set alarm/).click();
  await expect(page.getByRole('timer')).toBeVisible();
  await tapInMore(page, 'Reset');

  await page.goto(`${sampleUrl}#/settings`);
  await button(page, 'Forget my usual trips').click();
  await expect(page.getByText(/are forgotten/)).toBeVisible();
  await expect(page.getByRole('switch', { name: 'Live data' })).toHaveCount(0);
  await page.goto(`${sampleUrl}#/`);
  await expect(button(page, /City Hall.*Set alarm/)).toBeVisible();
  await expect(usual).toBeHidden();
});

test('the timetable’s banner takes no room from home’s list', WITH_MAP, async ({ page, sampleUrl }) => {
  await openApp(page, sampleUrl);
  const banner = page.getByText('Sample timetable, not for travel');
  const withBanner = await link(page, "I'm on the bus").boundingBox();
  await banner.evaluate((element) => element.remove());
  expect(await link(page, "I'm on the bus").boundingBox()).toEqual(withBanner);
});

test('TransLink’s branches, stations and long lists read as a rider expects', async ({ page, serve }) => {
  test.skip(!hasShared, 'needs TYT_SHARED');
  test.slow();
  const feed = await translinkTimetable();
  const [site, timetable] = [await serve({ feed }), await timetableOf(feed)];
  const routeId = (name: string) => timetable.searchRoutes(name)[0].id;
  const firstStops = (name: string) => timetable.routeDirections(routeId(name))[0].variants[0].stops;
  const firstRun = (name: string) =>
    site.url +
    departureHref(
      timetable.nextDepartures({
        stopId: firstStops(name)[0].stop.id,
        routeId: routeId(name),
        from: MORNING,
        limit: 1,
      })[0],
    );
  const rows = page.locator('.line button');

  await openApp(page, site.url, { hash: routeHref(routeId('Expo Line')) });
  await expect(page.getByRole('heading', { name: 'Which way?' })).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole('heading', { level: 1 })).toContainText('SkyTrain');
  await expect(link(page, /^To /)).toHaveText([
    /^To King George/,
    /^To Production Way/,
    /From King George/,
    /From Production Way/,
  ]);
  await link(page, /^To Production Way/).click();
  await expect(rows.last()).toContainText('Production Way');

  await page.goto(firstRun('WCE'));
  const stations = ['Moody', 'Coquitlam Central', 'Port Coquitlam', 'Pitt', 'Maple', 'Port Haney', 'Mission'];
  await expect(rows).toContainText(stations);
  await expect(rows).toHaveCount(stations.length);
  expect(firstStops('WCE')).toHaveLength(stations.length + 1);

  await page.goto(firstRun('N9'));
  await page.getByLabel('Find a stop').fill('zzz');
  await expect(page.getByText('No stop in this list matches “zzz”.')).toBeVisible();
  await page.getByLabel('Find a stop').fill('clark broad');
  await expect(rows).toHaveText([/Broadway @ Clark/]);
  await rows.click();
  await tapInMore(page, 'Reset');
  await page.goto(firstRun('N9'));
  await expect(page.getByRole('heading', { name: 'Your usual stops' })).toBeVisible();
  await expect(page.locator('.sheet .list button')).toHaveText([/Broadway @ Clark/]);
});
