import type { Page } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import { hasShared, sharedPath } from '../support/shared.ts';
import { test } from './support/host.ts';
import { button, link, MORNING, openApp, openStop } from './support/journey.ts';
import { expect } from './support/site.ts';
import { openStored, readyOffline, timetableFiles, townFeed } from './support/storage.ts';

function zipOf(tables: Record<string, string>) {
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(tables).map(([name, text]) => [name, strToU8(text)]))));
}

const pick = (page: Page, buffer: Buffer) =>
  page.locator('input[type=file]').setInputFiles({ name: 'gtfs.zip', mimeType: 'application/zip', buffer });

async function addFrom(page: Page, address: string) {
  await page.getByLabel('web address').fill(address);
  await button(page, 'Download').click();
}

test('a city is added offline, kept, switched and removed', async ({ page, sampleUrl, hostOf }) => {
  const host = await hostOf(sampleUrl);
  await page.clock.install({ time: MORNING });
  await openStored(page, host.url);
  host.isDown = true;

  await page.goto(`${host.url}#/cities`);
  const town = townFeed();
  await pick(page, zipOf({ ...town, 'stops.txt': `${town['stops.txt']}\nd,Nowhere,north,east` }));
  await expect(page.getByText('Harbour Transit was added.')).toBeVisible();
  await page.getByText(/warnings? about this feed/).click();
  await expect(page.getByText(/stops\.txt.*5/)).toBeVisible();

  await openStored(page, host.url);
  await page.reload();
  await expect(link(page, 'Alder St')).toBeVisible();

  await page.goto(`${host.url}#/cities`);
  await pick(page, zipOf(townFeed({ firstStop: 'Aspen St' })));
  await link(page, 'See its stops').click();
  await expect(link(page, 'Aspen St')).toBeVisible();
  expect(await timetableFiles(page)).toHaveLength(2);

  await page.goto(`${host.url}#/cities`);
  await button(page, /Vancouver/).click();
  await expect(page.getByText('Sample timetable')).toBeVisible();
  await button(page, /^Harbour Transit/).click();
  await expect(button(page, /^Harbour Transit.*In use.*kB/)).toBeVisible();
  await button(page, 'Remove Harbour Transit').click();
  await button(page, /^Remove$/).click();
  await expect(button(page, /Vancouver.*In use/)).toBeVisible();
  await expect.poll(() => timetableFiles(page)).toHaveLength(1);
});

test('an import that fails, is cancelled or finds the disk full says why and loses nothing', async ({
  page,
  context,
  sampleUrl,
  listen,
}) => {
  const agency = await listen(({ url }, response) => {
    if (url !== '/closed.zip') response.setHeader('Access-Control-Allow-Origin', '*');
    if (url === '/slow.zip') response.write('PK');
    else response.end(zipOf(townFeed({ agency: url === '/valley.zip' ? 'Valley Buses' : 'Harbour Transit' })));
  });
  await openStored(page, sampleUrl);
  await page.goto(`${sampleUrl}#/cities`);
  await addFrom(page, `${agency}/open.zip`);
  await expect(page.getByText('Harbour Transit was added.')).toBeVisible();
  const files = await timetableFiles(page);

  await addFrom(page, `${agency}/closed.zip`);
  await expect(page.getByText('does not let apps read it')).toBeVisible();
  await addFrom(page, 'harbour');
  await expect(page.getByText('That is not a web address')).toBeVisible();
  await pick(page, zipOf({ ...townFeed(), 'stops.txt': 'stop_id,stop_name\na,Alder St' }));
  await expect(page.getByText(/not added.*stop_lat/)).toBeVisible();

  await addFrom(page, `${agency}/slow.zip`);
  await button(page, 'Cancel').click();
  await expect(page.getByRole('progressbar')).toBeHidden();

  const session = await context.newCDPSession(page);
  const origin = new URL(sampleUrl).origin;
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  // Chromium checks writes against the free space that it last saw, for half a minute.
  await page.waitForTimeout(30_000);
  await addFrom(page, `${agency}/valley.zip`);
  await expect(page.getByText('storage is full')).toBeVisible();

  expect(await timetableFiles(page)).toEqual(files);
  await page.reload();
  await expect(button(page, /^Harbour Transit.*In use/)).toBeVisible();
});

test("a rider's own city that is evicted is named, and the site's opens", async ({ page, sampleUrl }) => {
  await openStored(page, sampleUrl);
  await page.goto(`${sampleUrl}#/cities`);
  await pick(page, zipOf(townFeed()));
  await expect(page.getByText('Harbour Transit was added.')).toBeVisible();
  await timetableFiles(page, 'evict');
  await page.goto(`${sampleUrl}?again`);
  await expect(page.getByText('The timetable of Harbour Transit was lost')).toBeVisible();
  await expect(readyOffline(page)).toBeVisible();
});

test("TransLink's zip can be cancelled half way, and compiles in the browser", async ({ page, sampleUrl }) => {
  test.skip(!hasShared, 'Needs the real data.');
  await openApp(page, sampleUrl);
  await page.goto(`${sampleUrl}#/cities`);
  const pickTransLink = () => page.locator('input[type=file]').setInputFiles(sharedPath('vancouver', 'translink.zip'));

  const starting = page.waitForEvent('worker', (worker) => worker.url().includes('/import-'));
  await pickTransLink();
  const ending = (await starting).waitForEvent('close');
  await button(page, 'Cancel').click();
  await ending;
  expect(await timetableFiles(page)).toHaveLength(1);

  const startedAt = Date.now();
  await pickTransLink();
  await link(page, 'See its stops').click({ timeout: 60_000 });
  test.info().annotations.push({ type: 'import ms', description: String(Date.now() - startedAt) });
  await expect(page.getByText('Sample timetable')).toBeHidden();
  await openStop(page);
  await expect(link(page, /^99 UBC Exchange/).first()).toBeVisible();
});
