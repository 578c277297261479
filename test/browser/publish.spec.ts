import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { chromium, type Page } from '@playwright/test';
import gtfsRealtime from 'gtfs-realtime-bindings';
import { getMimeType } from 'hono/utils/mime';
import { listenOnLoopback } from '../../scripts/harness/loopback.ts';
import { spawnCli, startServer } from '../../scripts/harness/server.ts';
import { link, MORNING, openStop, setAlarm } from './support/journey.ts';
import { NGINX, startNginx } from './support/nginx.ts';
import { expect, launchOptions, PHONE, test } from './support/site.ts';

async function buildSite(folder: string, ...flags: string[]) {
  const child = spawnCli(['build', 'sample', '--out', folder, ...flags]);
  expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]]);
}

/** Opens the app until it is stored. Returns whatever then goes wrong, or strays outside the site. */
async function firstVisit(page: Page, url: string) {
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  page
    .context()
    .on(
      'request',
      (request) => request.url().replace('blob:', '').startsWith(new URL(url).origin) || faults.push(request.url()),
    );
  page.context().on('response', (response) => response.status() >= 400 && faults.push(response.url()));
  await page.goto(url);
  await expect(page.getByText('Ready offline')).toBeVisible({ timeout: 45_000 });
  return faults;
}

test('on a host that sets no headers, under a path, the app is protected and installable, and works offline', async () => {
  const root = test.info().outputPath('www');
  await buildSite(join(root, 'my city', 'app'));
  const host = await listenOnLoopback(
    createServer(async (request, response) => {
      const path = decodeURI(new URL(request.url!, 'http://host').pathname).replace(/\/$/, '/index.html');
      const body = await readFile(join(root, path)).catch(() => null);
      // Browsers insist on the types of pages, scripts and styles. The rest may be unknown to an old host.
      response.writeHead(
        body ? 200 : 404,
        /\.(html|js|css|svg)$/.test(path) ? { 'content-type': getMimeType(path) } : {},
      );
      response.end(body);
    }),
  );
  const url = `${host.url}my%20city/app/`;
  // Chrome does not install from a private window.
  const context = await chromium.launchPersistentContext(test.info().outputPath('profile'), {
    ...launchOptions('--disable-3d-apis'),
    ...PHONE,
  });
  try {
    const page = context.pages()[0];
    await page.clock.install({ time: MORNING });
    const faults = await firstVisit(page, url);
    const session = await context.newCDPSession(page);
    expect(await session.send('Page.getInstallabilityErrors')).toEqual({ installabilityErrors: [] });
    const { manifest } = await session.send('Page.getAppManifest');
    expect(manifest).toMatchObject({ name: 'Time Your Trip', startUrl: url, scope: url });
    expect(manifest.shortcuts?.map((shortcut) => shortcut.url)).toEqual([`${url}#/nearby`, `${url}#/favourites`]);

    host.close();
    await page.reload();
    await setAlarm(page);
    expect(faults).toEqual([]);
    const ranInlineScript = await page.evaluate(() => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      return 'ran' in window;
    });
    expect(ranInlineScript).toBe(false);
  } finally {
    host.close();
    await context.close();
  }
});

test("with the manual's nginx configuration, files are cached as they should be, and so is the relay", async ({
  page,
}) => {
  test.skip(!NGINX, 'There is no nginx on this machine.');
  const folder = test.info().outputPath();
  const site = join(folder, 'www', 'bus');
  await buildSite(site, '--live-url', 'live/');
  const feed = gtfsRealtime.transit_realtime.FeedMessage.encode({
    header: { gtfsRealtimeVersion: '2.0', timestamp: Math.floor(Date.now() / 1000) },
  }).finish();
  const agency = await listenOnLoopback(createServer((_, response) => response.end(feed)));
  const relay = await startServer(['relay', 'sample', '--port', '0', '--trip-updates', agency.url]);
  const nginx = await startNginx(folder, relay.url);
  try {
    const headersOf = async (path: string) => Object.fromEntries((await fetch(nginx.url + path)).headers);
    const script = readdirSync(join(site, 'assets')).find((name) => /^index.*js$/.test(name));
    const { timetable } = JSON.parse(readFileSync(join(site, 'site.json'), 'utf8'));
    const forGood = { 'cache-control': expect.stringContaining('immutable') };
    expect(await headersOf(`assets/${script}`)).toMatchObject({ ...forGood, 'content-encoding': 'gzip' });
    expect(await headersOf(timetable.url)).toMatchObject(forGood);
    expect(await headersOf('assets/gone.js')).not.toHaveProperty('cache-control');
    for (const path of ['', 'site.json', 'manifest.webmanifest', 'service-worker.js']) {
      expect(await headersOf(path)).toMatchObject({ 'cache-control': 'no-cache', 'x-content-type-options': 'nosniff' });
    }

    await page.clock.install({ time: MORNING });
    const faults = await firstVisit(page, nginx.url);
    const asked = page.waitForResponse(`${nginx.url}live/stops/*`);
    await openStop(page);
    const live = await asked;
    expect([live.status(), faults]).toEqual([200, []]);

    // With the relay gone, only nginx's cache can answer. It has nothing for a stop that nobody asked about.
    const answer = async (url: string) => fetch(url).then(async (response) => [response.status, await response.text()]);
    const fresh = await answer(`${nginx.url}live/stops/asked.json`);
    await relay.stop();
    expect(await answer(`${nginx.url}live/stops/asked.json`)).toEqual([200, fresh[1]]);
    expect((await answer(`${nginx.url}live/stops/never-asked.json`))[0]).toBe(502);

    await nginx.stop();
    await page.reload();
    await expect(link(page, /^99 UBC Exchange/).first()).toBeVisible();
  } finally {
    agency.close();
    await Promise.all([nginx.stop(), relay.stop()]);
  }
});
