import { DAY_MS } from '../../gtfs/clock.ts';
import { departureHref, routeHref, stopHref } from '../../src/state/address.ts';
import { feedMessage, mockUpstream, serviceAlert } from '../support/mock-upstream.ts';
import { hasShared } from '../support/shared.ts';
import { translinkTimetable } from '../support/translink.ts';
import { button, link, MORNING, morningRide, openApp, setAlarm, tapInMore, timetableOf } from './support/journey.ts';
import { allow, moveGps } from './support/phone.ts';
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

test('nothing that can be tapped moves as a screen fills in', WITH_MAP, async ({ page, context, serve }) => {
  const { course, from } = await morningRide();
  const upstream = await mockUpstream(() =>
    feedMessage(MORNING, [serviceAlert('Lift closed', [{ stopId: from.stop.id }])]),
  );
  const { url } = await serve({ args: ['--trip-updates', upstream.url, '--alerts', upstream.url] });
  await allow(context);
  await moveGps(page, course.calls[0].stop);
  await openApp(page, url, { hash: '#/favourites' });
  await page.getByLabel('Import').setInputFiles('test/fixtures/formats/favourites-v1.json');
  await expect(page.getByText('Set alarm').first()).toBeVisible();
  await page.addInitScript(() => {
    const [tops, moved] = [new WeakMap<Element, number>(), new Set<string>()];
    Object.assign(window, { moved });
    new MutationObserver(() => {
      for (const target of document.querySelectorAll('.sheet :is(.row, .header, .list) :is(a, button), .sheet .row')) {
        const { top, height } = target.getBoundingClientRect();
        if (height === 0) continue;
        if (!tops.has(target)) tops.set(target, top);
        if (tops.get(target) !== top) moved.add(target.textContent);
      }
    }).observe(document, { childList: true, subtree: true, attributes: true, characterData: true });
  });
  const lastToCome = [
    ['#/', page.getByRole('link', { name: /^Commercial-Broadway Station Metro/ })],
    ['#/favourites', page.getByText('Sample timetable')],
    [stopHref(from.stop.id), page.getByText('Lift closed')],
  ] as const;
  for (const [hash, last] of lastToCome) {
    await page.goto(url + hash);
    await page.reload();
    await expect(last).toBeVisible();
    await expect(page.getByRole('status', { name: 'Loading' })).toHaveCount(0);
    expect(await page.evaluate('[...moved]'), hash).toEqual([]);
  }
  await upstream.close();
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
