import { hasShared } from '../support/shared.ts';
import { translinkTimetable } from '../support/translink.ts';
import { button, link, morningRide, openApp, searchField, tabTo, title } from './support/journey.ts';
import { allow, moveGps } from './support/phone.ts';
import { expect, test } from './support/site.ts';

test('on TransLink’s timetable an exchange is one place, by day and by night', async ({ page, serve }) => {
  test.skip(!hasShared, 'needs TYT_SHARED');
  test.slow();
  const { url } = await serve({ feed: await translinkTimetable() });
  await openApp(page, url);
  await searchField(page).fill('ubc');
  await expect(link(page, /^UBC Exchange/)).toHaveCount(1);
  await link(page, /^UBC Exchange/).click();
  await expect(title(page)).toHaveText('UBC Exchange');
  await expect(link(page, /^99 .*Bay \d.*then \d+, \d+/).first()).toBeVisible();
  await button(page, 'Save this stop').click();
  await page.goto(`${url}#/`);
  await link(page, /^UBC Exchange .*(min|Now)/).click();
  await expect(button(page, 'Save this stop')).toHaveAttribute('aria-pressed', 'true');
  await link(page, /^UBC Exchange, Bay 1 /).click();
  await expect(title(page)).toHaveText('UBC Exchange, Bay 1');

  await page.goto(`${url}#/stop/11606`);
  await link(page, 'All of Commercial-Broadway Station').click();
  await expect(link(page, /^Expo Line Waterfront.*Platform/)).toHaveCount(1);
  await expect(link(page, /^99 UBC.*Bay 5/)).toHaveCount(1);
  await button(page, 'List by time').click();
  await expect(link(page, /^99 UBC.*Bay 5/).nth(3)).toBeVisible();
  await link(page, 'Later departures').click();
  await expect(page.getByLabel('Day', { exact: true })).toBeVisible();
  await expect(link(page, /^99 UBC.*Bay 5/).first()).toBeVisible();

  await page.clock.setSystemTime(Date.parse('2026-03-19T02:10:00-07:00'));
  await page.goto(`${url}#/stop/11606`);
  await page.reload();
  await expect(link(page, /^N9 .*2:39.*Bay \d/)).toBeVisible();
});

test('home’s lines and a station’s board work by keyboard', async ({ page, context, sampleUrl }) => {
  await allow(context);
  await moveGps(page, (await morningRide()).from.stop);
  await openApp(page, sampleUrl);
  await expect(page.getByRole('heading', { name: 'Stops' })).toBeVisible();
  await tabTo(page, /^99 UBC/);
  await tabTo(page, /^Commercial-Broadway Station Metro/);
  await page.keyboard.press('Enter');
  await expect(link(page, /^99 UBC/)).toHaveCount(1);
  await tabTo(page, /^List by time$/);
  await page.keyboard.press('Enter');
  await expect(link(page, /^99 UBC/).nth(2)).toBeVisible();
  await expect(button(page, 'Group by line')).toBeFocused();
});
