import { busAt, allow, moveGps, rideAlong } from './support/phone.ts';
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
  tapInMore,
} from './support/journey.ts';
import { expect, test } from './support/site.ts';

test('the menu reaches every page, and Escape hands the focus back', async ({ page, sampleUrl }) => {
  await openApp(page, sampleUrl);
  for (const name of [
    'Stops near me',
    "I'm on the bus",
    'Routes',
    'Favourites',
    'Cities',
    'Settings',
    'Help',
    'About',
  ]) {
    await button(page, 'Menu').click();
    await page.getByRole('dialog').getByRole('link', { name }).click();
    await expect(title(page)).toHaveText(name);
    await expect(title(page)).toBeFocused();
    await button(page, 'Back').click();
  }
  await button(page, 'Menu').click();
  await page.keyboard.press('Escape');
  await expect(button(page, 'Menu')).toBeFocused();
});

test('one search finds codes, streets and routes, with recent choices first', async ({ page, sampleUrl }) => {
  const results = page.locator('.sheet .list').getByRole('link');
  await openApp(page, sampleUrl);
  await searchField(page).pressSequentially('clark broadway');
  await expect(results.filter({ hasText: /^E Broadway @ Clark Dr/ })).toHaveText([/bound/, /bound/]);
  const second = (await results.nth(1).textContent())!;
  await results.nth(1).click();
  await expect(title(page)).toHaveText('E Broadway @ Clark Dr');
  await page.goBack();
  await expect(searchField(page)).toHaveValue('clark broadway');
  await expect(results.first()).toHaveText(second);

  for (const typed of ['99', '099', 'b-line']) {
    await searchField(page).fill('00000');
    await expect(page.getByText('No stop or route has the number 00000.')).toBeVisible();
    await searchField(page).fill(typed);
    await expect(results.first()).toContainText('B-Line');
  }
  await searchField(page).fill('50913');
  await searchField(page).press('Enter');
  await expect(title(page)).toContainText('Commercial-Broadway Station');
});

for (const [kind, typed, name] of [
  ['stop', '51039', 'E Broadway @ Clark Dr'],
  ['route', 'b-line', 'B-Line'],
]) {
  test(`a ${kind} that is left as soon as it shows is still a recent choice`, async ({ page, sampleUrl }) => {
    await openApp(page, sampleUrl, { hash: `#/search?q=${typed}` });
    await page.evaluate((wanted) => {
      new MutationObserver((_, observer) => {
        if (!document.querySelector('h1')?.textContent?.includes(wanted)) return;
        observer.disconnect();
        history.replaceState(history.state, '', '#/search');
        dispatchEvent(new HashChangeEvent('hashchange'));
      }).observe(document.body, { childList: true, subtree: true });
    }, name);
    const results = page.locator('.sheet .list').getByRole('link');
    await results.first().click();
    await expect(page.getByRole('heading', { name: 'Recent' })).toBeVisible();
    await expect(results).toContainText([name]);
  });
}

test('stops near me are those within 250 m, else the nearest, else it says why not', async ({
  page,
  context,
  sampleUrl,
}) => {
  const { from } = await morningRide();
  await allow(context, { location: false });
  await openApp(page, sampleUrl, { hash: '#/nearby' });
  await expect(page.getByText('Location is blocked.')).toBeVisible();

  await allow(context);
  await moveGps(page, { lat: from.stop.lat + 0.0009, lon: from.stop.lon });
  await page.reload();
  await expect(link(page, /Commercial-Broadway Station.* westbound · 50913 .*99.* 100 m/)).toBeVisible();

  await moveGps(page, { lat: 49.2, lon: -123.0 });
  await expect(page.getByText(/No stops within .* These are the nearest/)).toBeVisible();
  await expect(page.locator('.sheet .list').getByRole('link')).toHaveCount(3);
});

test('home lists the nearest stops, or the busiest for a rider far from the city', async ({
  page,
  context,
  sampleUrl,
}) => {
  await allow(context);
  await moveGps(page, { lat: 48.86, lon: 2.35 });
  await openApp(page, sampleUrl);
  await expect(page.getByText(/You are far from/)).toBeVisible();
  await expect(page.getByRole('heading', { name: 'Busiest stops' })).toBeVisible();

  await moveGps(page, (await morningRide()).from.stop);
  await button(page, 'Menu').click();
  await page.getByRole('dialog').getByRole('button', { name: 'My location' }).click();
  await expect(page.getByRole('heading', { name: 'Nearby' })).toBeVisible();
  await expect(page.locator('.sheet .list:not([aria-label])').getByRole('link').first()).toContainText(
    /^Commercial-Broadway Station Metro .*99/,
  );

  const line = page.getByRole('list', { name: 'Next departures' }).getByRole('link').first();
  await expect(line).toContainText(/^99 UBC Exchange.*[12] min\s*then \d+, \d+$/);
  await line.click();
  await expect(button(page, DESTINATION)).toBeVisible();
});

test('routes lead to a direction, a short turn, and a stop’s times on any day', async ({ page, sampleUrl }) => {
  await page.setViewportSize({ width: 390, height: 500 });
  await openApp(page, sampleUrl, { hash: '#/routes' });
  await link(page, /^SeaBus/).click();
  await page.goBack();
  await expect(link(page, /^SeaBus/)).toBeInViewport();
  await searchField(page).fill('zz');
  await expect(page.getByText('No route matches “zz”.')).toBeVisible();
  await searchField(page).fill('9');
  await link(page, /^9 Boundary/).click();
  await link(page, /^To Alma St/).click();
  await expect(button(page, /Alma St/)).toBeVisible();

  const branches = page.getByLabel('Branch');
  await expect(branches.getByRole('option')).toHaveText([/^To Alma St/, /^To Granville St · short turn/]);
  await branches.selectOption({ index: 1 });
  await expect(button(page, /Alma St/)).toBeHidden();

  await button(page, /Clark Dr/).click();
  await link(page, 'See times').click();
  await page.getByLabel('Day', { exact: true }).fill('2026-12-25');
  await expect(page.getByRole('heading', { name: /Friday.*25/ })).toBeVisible();
  await expect(link(page, /^9 Alma St\s+5:1\d\sa/)).toBeVisible();
  await expect(link(page, /^99/)).toHaveCount(0);
});

test('a rider already on board chooses only a destination, and is woken for it', async ({
  page,
  context,
  sampleUrl,
}) => {
  const { course, from, to } = await morningRide();
  const at = from.departure + 240_000;
  await allow(context);
  await moveGps(page, busAt(course, at));
  await openApp(page, sampleUrl, { at, hash: '#/on-board' });
  await expect(link(page, /^99 To Commercial/)).toBeVisible();
  await rideAlong(page, course, { until: at + 40_000 });
  await expect(link(page, /^99 To Commercial/)).toBeHidden();

  await link(page, /^99 To UBC/).click();
  await expect(button(page, /Commercial-Broadway/)).toBeHidden();
  await button(page, DESTINATION).click();
  await expect(page.getByRole('timer')).toBeVisible();
  const rangAt = await rideAlong(page, course, {
    until: to.arrival,
    unless: () => ringingAlarm(page).isVisible(),
    stepMs: 15_000,
  });
  expect(to.arrival - rangAt).toBeGreaterThan(60_000);
  expect(to.arrival - rangAt).toBeLessThan(240_000);
});

test('an alarm can be set on a route’s stop, or on a stop alone', async ({ page, sampleUrl }) => {
  await openApp(page, sampleUrl, { hash: '#/route/99?direction=0' });
  await button(page, DESTINATION).click();
  await button(page, 'Wake me here').click();
  await expect(title(page)).toContainText(DESTINATION);
  await tapInMore(page, 'Reset');

  await openStop(page);
  await button(page, /Wake me at this stop/).click();
  await expect(button(page, /The alarm may not ring/)).toBeVisible();
});

test('“Then another bus” adds a leg, which stays set when the first alarm is stopped', async ({
  page,
  context,
  sampleUrl,
}) => {
  const { course, from, to } = await morningRide();
  await allow(context);
  await moveGps(page, from.stop);
  await openApp(page, sampleUrl);
  await setAlarm(page);
  await tapInMore(page, 'Then another bus');
  await link(page, /^Canada Line Waterfront/).click();
  await button(page, /^Waterfront/).click();
  await expect(page.getByRole('list', { name: 'Your journey' })).toContainText(/Canada Line.*Waterfront/);

  await rideAlong(page, course, { until: to.arrival, unless: () => ringingAlarm(page).isVisible(), stepMs: 20_000 });
  await expect(ringingAlarm(page)).toContainText('The alarm for your next train stays set.');
  await button(page, 'Stop alarm').click();
  await rideAlong(page, course, { until: to.arrival + 20_000, stepMs: 20_000 });
  await expect(title(page)).toContainText('To Waterfront');
  await expect(page.getByRole('timer')).toBeVisible();
});
