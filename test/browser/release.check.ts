import type { Page } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import { FIRST_RELEASE, spawnRelease } from '../../scripts/harness/release.ts';
import { startServer, whenListening } from '../../scripts/harness/server.ts';
import { button, DESTINATION, link, MORNING, morningRide, ringingAlarm } from './support/journey.ts';
import { allow, rideAlong } from './support/phone.ts';
import { expect, test } from './support/site.ts';
import { networkReturns, openStored, townFeed } from './support/storage.ts';

const RELEASES = [FIRST_RELEASE];

const entryScript = (page: Page) => page.locator('script[type=module]').first().getAttribute('src');

for (const commit of RELEASES) {
  test(`a ride, favourites, settings and a city that ${commit} stored open whole`, async ({ page: old, context }) => {
    const release = await whenListening(spawnRelease(commit, ['serve', '--port', '0']));
    const { url } = release;
    const { course, fromIndex, to } = await morningRide();
    await allow(context);
    await context.clock.install({ time: MORNING });

    // These steps are for that release's screens, so they use none of today's helpers.
    await openStored(old, url);
    await old.goto(`${url}#/cities`);
    const buffer = Buffer.from(
      zipSync(Object.fromEntries(Object.entries(townFeed()).map(([n, t]) => [n, strToU8(t)]))),
    );
    await old.locator('input[type=file]').setInputFiles({ name: 'gtfs.zip', mimeType: 'application/zip', buffer });
    await expect(old.getByText('Harbour Transit was added.')).toBeVisible();
    await old.goto(`${url}#/settings`);
    await old.getByLabel('Keep my music playing').check();
    await old.goto(`${url}#/cities`);
    await button(old, /Vancouver/).click();
    await expect(button(old, /Vancouver.*In use/)).toBeVisible();
    await old.goto(`${url}#/`);
    await old.getByRole('searchbox').fill('50913');
    await link(old, '50913').first().click();
    await button(old, 'Save this stop').click();
    await link(old, /^99 /).first().click();
    await button(old, DESTINATION).click();
    await expect(old.getByRole('timer')).toBeVisible();
    await rideAlong(old, course, { fromIndex, until: MORNING + 240_000, stepMs: 20_000 });
    const oldEntry = await entryScript(old);

    await release.stop();
    const today = await startServer(['serve', '--port', new URL(url).port]);
    await networkReturns(old);
    await expect
      .poll(() => old.evaluate(async () => (await navigator.serviceWorker.ready).waiting !== null))
      .toBe(true);
    const page = await context.newPage();
    await old.close();
    await expect(async () => {
      await page.goto('about:blank');
      // The old service worker stays busy for five seconds, waiting for a page to take the ride up.
      await page.waitForTimeout(8000);
      await page.goto(`${url}#/ride`);
      expect(await entryScript(page)).not.toBe(oldEntry);
    }).toPass({ timeout: 60_000 });

    await expect(page.getByRole('timer')).toBeVisible();
    await page.goto(`${url}#/favourites`);
    await expect(link(page, 'Commercial-Broadway').first()).toBeVisible();
    await page.goto(`${url}#/settings`);
    await expect(page.getByLabel('Keep my music playing')).toBeChecked();
    await page.goto(`${url}#/cities`);
    await button(page, /^Harbour Transit/).click();
    await expect(button(page, /^Harbour Transit.*In use/)).toBeVisible();
    await page.goto(`${url}#/stop/a`);
    await expect(link(page, /^7 /).first()).toBeVisible();

    const unless = () => ringingAlarm(page).isVisible();
    const rangAt = await rideAlong(page, course, { fromIndex, until: to.arrival, unless, stepMs: 20_000 });
    expect(to.arrival - rangAt).toBeGreaterThan(60_000);
    expect(to.arrival - rangAt).toBeLessThan(300_000);
    await today.stop();
  });
}
