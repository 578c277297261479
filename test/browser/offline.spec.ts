import { chromium, type Page } from '@playwright/test';
import type { ServerResponse } from 'node:http';
import { gunzipSync } from 'node:zlib';
import { DAY_MS } from '../../gtfs/clock.ts';
import type { SiteManifest } from '../../gtfs/site.ts';
import { hasShared } from '../support/shared.ts';
import { translinkTimetable } from '../support/translink.ts';
import { test } from './support/host.ts';
import { button, link, MORNING, openApp, openStop, searchField } from './support/journey.ts';
import { expect, feedFolder, launchOptions, PHONE, WITH_MAP } from './support/site.ts';
import { networkReturns, openStored, readyOffline, timetableFiles, townFeed } from './support/storage.ts';

const MAX_FIRST_VISIT_BYTES = 2_500_000;

const firstBus = (page: Page) => link(page, /^99 UBC Exchange/).first();
const manifestOf = async (url: string) => (await (await fetch(`${url}site.json`)).json()) as SiteManifest;

for (const feed of ['sample', 'translink']) {
  test(
    `one visit under a path, which sends nothing twice, is enough for a cold start: ${feed}`,
    WITH_MAP,
    async ({ context, serve, hostOf }) => {
      test.skip(feed !== 'sample' && !hasShared, 'Needs the real data.');
      const site = await serve({ feed: feed === 'sample' ? feed : await translinkTimetable() });
      const host = await hostOf(site.url);
      await context.clock.install({ time: MORNING });
      const first = await context.newPage();
      await openStored(first, host.url);
      await expect(first.locator('[data-ground=coast] canvas')).toBeVisible();
      await first.close();

      const paths = host.sent.map(({ path }) => path);
      expect(paths.filter((path, index) => paths.indexOf(path) < index)).toEqual([]);
      const sentBytes = host.sent.reduce((sum, { bytes }) => sum + bytes, 0);
      test.info().annotations.push({ type: 'bytes sent', description: String(sentBytes) });
      expect(sentBytes).toBeLessThan(MAX_FIRST_VISIT_BYTES);

      await site.stop();
      const page = await context.newPage();
      await (await context.newCDPSession(page)).send('Network.clearBrowserCache');
      await openStored(page, `${host.url}?from=launcher`);
      await openStop(page);
      await expect(firstBus(page)).toBeVisible();
      await expect(page.locator('[data-ground=coast] .map-stop')).toBeVisible();
    },
  );
}

test('Chrome finds the app installable, and on plain http it still runs', async ({ sampleUrl }) => {
  const toLoopback = '--host-resolver-rules=MAP plain.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
  const context = await chromium.launchPersistentContext('', { ...launchOptions(toLoopback), ...PHONE });
  try {
    const page = await context.newPage();
    await openStored(page, sampleUrl);
    const session = await context.newCDPSession(page);
    expect((await session.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);

    await openApp(page, sampleUrl.replace('127.0.0.1', 'plain.test'));
    expect(await page.evaluate(() => isSecureContext)).toBe(false);
    await expect(readyOffline(page)).toBeHidden();
    await openStop(page);
    await expect(firstBus(page)).toBeVisible();
  } finally {
    await context.close();
  }
});

test('progress that is heard after a download has failed does not hide the failure', async ({
  page,
  sampleUrl,
  hostOf,
}) => {
  const host = await hostOf(sampleUrl);
  host.overrides.set('data/', (_, response) => response.end('not a timetable'));
  // Progress comes by a port of its own, and the result by the worker's.
  await page.addInitScript(() => {
    const held: (() => void)[] = [];
    Object.assign(window, { held });
    MessagePort.prototype.addEventListener = function (type: string, listener: (event: Event) => void) {
      EventTarget.prototype.addEventListener.call(this, type, (event) => held.push(() => listener(event)));
    };
  });
  await page.goto(host.url);
  await expect(page.getByText('The file is damaged.')).toBeVisible();

  await expect.poll(() => page.evaluate('held.length')).toBeGreaterThan(0);
  await page.evaluate('held.forEach((hear) => hear()); new Promise(requestAnimationFrame)');
  await expect(page.getByText('The file is damaged.')).toBeVisible();
});

test('a first download that fails says why, shows its progress, and takes a file that a host has unpacked', async ({
  page,
  sampleUrl,
  hostOf,
}) => {
  const host = await hostOf(sampleUrl);
  const manifest = await manifestOf(sampleUrl);
  const file = Buffer.from(await (await fetch(sampleUrl + manifest.timetable.url)).arrayBuffer());
  const newer = { ...manifest, timetable: { ...manifest.timetable, formatVersion: 99 } };

  await page.clock.install();
  host.overrides.set('site.json', (_, response) => response.end(JSON.stringify(newer)));
  await page.goto(host.url);
  await expect(page.getByText('It needs a newer version of the app.')).toBeVisible();

  // It would open, but it is not the file that the site announced.
  const altered = gunzipSync(file);
  altered[27] ^= 1;
  host.overrides = new Map([['data/', (_, response) => response.end(altered)]]);
  await button(page, 'Try again').click();
  await expect(page.getByText('The file is damaged.')).toBeVisible();
  await expect(readyOffline(page)).toBeHidden();

  const unpacked = gunzipSync(file);
  let finish = () => {};
  host.overrides.set('data/', (_, response) => {
    response.write(unpacked.subarray(0, file.length >> 1));
    finish = () => response.end(unpacked.subarray(file.length >> 1));
  });
  await button(page, 'Try again').click();
  await expect
    .poll(() => page.getByRole('progressbar').evaluate((bar: HTMLProgressElement) => bar.position))
    .toBeCloseTo(0.5, 1);
  // A worker that waits on a slow network is not taken for dead.
  for (let seconds = 0; seconds < 40; seconds += 2) await page.clock.runFor(2000);
  finish();
  await expect(readyOffline(page)).toBeVisible();
});

test('a worker that dies fails its caller, and is replaced even offline', async ({ page, sampleUrl, hostOf }) => {
  const host = await hostOf(sampleUrl);
  await openStored(page, host.url);
  host.isDown = true;
  const worker = page.workers().find((running) => running.url().includes('/timetable-'))!;
  // It ends in silence, in the middle of the next question.
  await worker.evaluate(() => (self.postMessage = () => self.close()));

  await searchField(page).fill('50913');
  await button(page, 'Try again').first().click();
  await expect(link(page, '50913').first()).toBeVisible();
});

test('a damaged or evicted file is fetched again', async ({ page, sampleUrl, hostOf }) => {
  const host = await hostOf(sampleUrl);
  const downloads = () => host.sent.filter(({ path }) => path.startsWith('data/')).length;
  await openStored(page, host.url);

  await timetableFiles(page, 'flip-a-bit');
  await openStored(page, host.url);
  expect(downloads()).toBe(2);

  await timetableFiles(page, 'evict');
  await page.evaluate(async () => {
    const cache = await caches.open((await caches.keys())[0]);
    await cache.delete((await cache.keys()).find(({ url }) => url.includes('index.html'))!);
  });
  host.isDown = true;
  await networkReturns(page);
  await expect(readyOffline(page)).toBeHidden();

  host.isDown = false;
  await networkReturns(page);
  await expect(readyOffline(page)).toBeVisible();
  // The service worker mends the app's files at its own pace, which may be after the timetable.
  const isPageStored = async () => Boolean(await caches.match('index.html', { ignoreSearch: true }));
  await expect.poll(() => page.evaluate(isPageStored)).toBe(true);
  host.isDown = true;
  await openStored(page, host.url);
  expect([downloads(), (await timetableFiles(page)).length]).toEqual([3, 1]);
});

test('a network that returns during a failing check is not missed', async ({ page, sampleUrl, hostOf }) => {
  const host = await hostOf(sampleUrl);
  await openStored(page, host.url);
  await timetableFiles(page, 'evict');

  const hanging: ServerResponse[] = [];
  host.overrides.set('site.json', (_, response) => hanging.push(response));
  await networkReturns(page);
  await expect.poll(() => hanging).toHaveLength(1);
  await expect(readyOffline(page)).toBeHidden();

  host.overrides.clear();
  await networkReturns(page);
  hanging[0].writeHead(503).end();
  await expect(readyOffline(page)).toBeVisible();
  expect(await timetableFiles(page)).toHaveLength(1);
});

test('a new timetable is swapped in whole, but waits for Data Saver and for its first day', async ({ page, serve }) => {
  const site = await serve({ feed: feedFolder(townFeed(), 'first') });
  await openApp(page, site.url);
  await expect(link(page, 'Alder St')).toBeVisible();
  await expect(readyOffline(page)).toBeVisible();

  await site.restart({ feed: feedFolder(townFeed({ firstStop: 'Aspen St' }), 'second') });
  await networkReturns(page);
  await expect(link(page, 'Aspen St')).toBeVisible();
  await expect.poll(() => timetableFiles(page)).toHaveLength(1);

  await site.restart({ feed: feedFolder(townFeed({ firstStop: 'Apple St', from: '20260321' }), 'third') });
  await page.evaluate(() => Object.defineProperty(navigator, 'connection', { value: { saveData: true } }));
  await page.goto(`${site.url}#/cities`);
  await networkReturns(page);
  await expect(page.getByText('because Data Saver is on')).toBeVisible();
  expect(await timetableFiles(page)).toHaveLength(1);
  await button(page, 'Download').first().click();
  await expect(page.getByText('A newer timetable is stored.')).toBeVisible();

  await site.stop();
  await openStored(page, site.url);
  await expect(link(page, 'Aspen St')).toBeVisible();
  await page.clock.setSystemTime(MORNING + 3 * DAY_MS);
  await page.reload();
  await expect(link(page, 'Apple St')).toBeVisible();
});
