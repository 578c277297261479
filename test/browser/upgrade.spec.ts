import type { Page } from '@playwright/test';
import { ensureNextBuild } from '../../scripts/harness/site.ts';
import { test } from './support/host.ts';
import { button, link, MORNING, morningRide, openStop, ringingAlarm, setAlarm, tapInMore } from './support/journey.ts';
import { allow, passTime, pageNow, rideAlong } from './support/phone.ts';
import { expect, feedFolder, WITH_MAP } from './support/site.ts';
import { networkReturns, openStored, readyOffline, timetableFiles, townFeed } from './support/storage.ts';

const MAX_UPDATE_BYTES = 150_000;

const build = (page: Page) => page.locator('html');
const hasWaitingVersion = (page: Page) =>
  page.evaluate(async () => (await navigator.serviceWorker.ready).waiting !== null);

function countLoads(page: Page) {
  const loads = { count: 0 };
  page.on('domcontentloaded', () => loads.count++);
  return loads;
}

/** Long enough for an idle page to apply an update, if nothing holds it off. */
async function idle(page: Page) {
  await passTime(page, { until: (await pageNow(page)) + 12_000, stepMs: 2000 });
}

test.beforeAll(ensureNextBuild);

test('a version published mid-ride disturbs no tab, is applied afterwards, and loses nothing', async ({
  page,
  context,
  serve,
  hostOf,
}) => {
  const site = await serve();
  const host = await hostOf(site.url);
  const { course, fromIndex, to } = await morningRide();
  await allow(context);
  await context.clock.install({ time: MORNING });
  await openStored(page, host.url);
  await page.goto(`${host.url}#/settings`);
  await page.getByLabel('Keep my music playing').check();
  await page.goto(`${host.url}#/`);
  await openStop(page);
  await button(page, 'Save this stop').click();
  await page.goto(`${host.url}#/`);
  await setAlarm(page);
  const loads = countLoads(page);

  await site.publishNextBuild();
  host.sent.length = 0;
  const otherTab = await context.newPage();
  await otherTab.goto(`${host.url}#/about`);
  await networkReturns(otherTab);
  await button(otherTab, 'Update now').click();
  await idle(otherTab);
  expect(await hasWaitingVersion(otherTab)).toBe(true);
  await otherTab.close();
  expect(host.sent.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan(MAX_UPDATE_BYTES);

  const unless = () => ringingAlarm(page).isVisible();
  const rangAt = await rideAlong(page, course, { fromIndex, until: to.arrival, unless, stepMs: 20_000 });
  expect(to.arrival - rangAt).toBeGreaterThan(60_000);
  expect(to.arrival - rangAt).toBeLessThan(300_000);
  await idle(page);
  expect([loads.count, await hasWaitingVersion(page)]).toEqual([0, true]);

  await site.stop();
  await ringingAlarm(page).getByRole('button', { name: 'Stop alarm' }).click();
  await page.goto(`${host.url}#/`);
  // An update waits until the ending can no longer be undone.
  await passTime(page, { until: (await pageNow(page)) + 30_000, stepMs: 30_000 });
  await expect(build(page)).toHaveAttribute('data-build', 'next', { timeout: 30_000 });
  await expect(readyOffline(page)).toBeVisible();
  await page.goto(`${host.url}#/favourites`);
  await expect(link(page, 'Commercial-Broadway').first()).toBeVisible();
  await page.goto(`${host.url}#/settings`);
  await expect(page.getByLabel('Keep my music playing')).toBeChecked();
  expect(loads.count).toBe(1);
});

test(
  'an old page still loads its screens and its map after another tab has taken the new version',
  WITH_MAP,
  async ({ page, context, serve }) => {
    const site = await serve();
    await openStored(page, site.url);
    await page.goto(`${site.url}#/help`);
    const loads = countLoads(page);

    await site.publishNextBuild();
    const otherTab = await context.newPage();
    await otherTab.goto(`${site.url}#/about`);
    await networkReturns(otherTab);
    await expect(async () => {
      await button(otherTab, 'Update now')
        .click({ timeout: 500 })
        .catch(() => {});
      await expect(build(otherTab)).toHaveAttribute('data-build', 'next', { timeout: 3000 });
    }).toPass();
    await otherTab.goto(`${site.url}#/`);
    await expect(readyOffline(otherTab)).toBeVisible();

    await page.goto(`${site.url}#/route/99`);
    await expect(link(page, 'UBC Exchange').first()).toBeVisible();
    await expect(page.locator('[data-ground=coast] canvas')).toBeVisible();
    expect(loads.count).toBe(0);
  },
);

test('a timetable published mid-ride waits for its end, through a reload', async ({ page, context, serve }) => {
  const site = await serve({ feed: feedFolder(townFeed(), 'first') });
  await allow(context);
  await context.clock.install({ time: MORNING });
  await openStored(page, site.url);
  await link(page, 'Alder St').click();
  await link(page, /^7 Cedar St/).click();
  await button(page, 'Cedar St').click();
  await expect(page.getByRole('timer')).toBeVisible();

  await site.restart({ feed: feedFolder(townFeed({ firstStop: 'Aspen St' }), 'second') });
  await networkReturns(page);
  await expect.poll(() => timetableFiles(page)).toHaveLength(2);
  await page.goto(`${site.url}?reloaded`);
  await expect(link(page, 'Alder St').first()).toBeVisible();
  await idle(page);
  await expect(link(page, 'Aspen St')).toBeHidden();

  await page.goto(`${site.url}?reloaded#/ride`);
  await tapInMore(page, 'Reset');
  await expect(link(page, 'Aspen St').first()).toBeVisible();
});
