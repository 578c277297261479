import { createServer } from 'node:http';
import type { Page } from '@playwright/test';
import { listenOnLoopback } from '../harness/loopback.ts';
import { median } from './statistics.ts';
import {
  appearance,
  BROWSER_SETTLES_MS,
  feedFor,
  STOP_CODE,
  timeAppearance,
  visitUntilStored,
  withColdBrowser,
  withProfile,
  withSite,
} from './page/setup.ts';
import type { BenchContext, BenchRow } from './types.ts';

const RUNS = 11;
const SLOWDOWN = 4;
/** A departure in a row, on home. */
const DEPARTURE = '.row :is(.next, .when)';
/** A minute's walk from Commercial-Broadway Station. */
const RIDER = { latitude: 49.2622, longitude: -123.0688, accuracy: 10 };

const BLANK_WORKER = `onfetch = (event) =>
  event.respondWith(new Response('<!doctype html><p>Blank', { headers: { 'content-type': 'text/html' } }));`;

async function openStop(page: Page): Promise<void> {
  await page.getByRole('searchbox').fill(STOP_CODE);
  await page.getByRole('link', { name: STOP_CODE }).first().click();
}

async function locateRider(page: Page): Promise<void> {
  await page.context().grantPermissions(['geolocation']);
  await page.context().setGeolocation(RIDER);
}

interface Start {
  name: string;
  target: string;
  /** Once, on the first visit. */
  prepare(page: Page): Promise<void>;
  /** In each new browser, for the blank page too. */
  beforeEach?(page: Page): Promise<void>;
}

const STARTS: Start[] = [
  { name: 'nearby departures', target: 'within 5 times', prepare: locateRider, beforeEach: locateRider },
  {
    name: "a favourite stop's departures",
    target: 'under 1 s',
    async prepare(page) {
      await openStop(page);
      await page.getByRole('button', { name: 'Save this stop' }).click();
    },
  },
  {
    name: "a favourite trip's departures",
    target: 'under 1 s',
    async prepare(page) {
      await openStop(page);
      await page.getByRole('link', { name: /^99 / }).first().click();
      for (const name of ['Broadway-City Hall Station', /^More$/, 'Save trip', /^More$/, 'Reset'])
        await page.getByRole('button', { name }).click();
    },
  },
];

async function firstVisit(page: Page, url: string, start: Start): Promise<string> {
  await visitUntilStored(page, url);
  await start.prepare(page);
  await page.goto(`${url}#/`);
  await page.locator(DEPARTURE).first().waitFor();
  return url;
}

/** The least that an offline page can be: one line, from a service worker. */
async function storeBlankPage(page: Page): Promise<string> {
  const server = await listenOnLoopback(
    createServer((request, response) => {
      const isWorker = request.url === '/worker.js';
      response
        .writeHead(200, { 'content-type': isWorker ? 'text/javascript' : 'text/html' })
        .end(isWorker ? BLANK_WORKER : '');
    }),
  );
  await page.goto(server.url);
  await page.evaluate(
    "navigator.serviceWorker.register('worker.js').then(() => navigator.serviceWorker.ready).then(() => 0)",
  );
  server.close();
  return server.url;
}

async function timeStart(page: Page, url: string, selector: string): Promise<number> {
  await timeAppearance(page, selector);
  await page.waitForTimeout(BROWSER_SETTLES_MS);
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
  await page.goto(url, { waitUntil: 'commit' });
  return (await appearance(page)).shownMs;
}

/** Once in a new browser, and again in a new tab after the first tab and the service worker have ended. */
async function timeTwoStarts(page: Page, url: string, selector: string): Promise<number[]> {
  const firstMs = await timeStart(page, url, selector);
  const tab = await page.context().newPage();
  await page.close();
  const session = await tab.context().newCDPSession(tab);
  await session.send('ServiceWorker.enable');
  await session.send('ServiceWorker.stopAllWorkers');
  await session.detach();
  return [firstMs, await timeStart(tab, url, selector)];
}

async function benchStart(context: BenchContext, start: Start, profile: string): Promise<BenchRow[]> {
  const [appUrl, blankUrl] = await withSite(feedFor(context), (site) =>
    withColdBrowser(profile, async (page) => [await firstVisit(page, site.url, start), await storeBlankPage(page)]),
  );
  const timeCold = (url: string, selector: string): Promise<number[]> =>
    withColdBrowser(profile, async (page) => {
      await start.beforeEach?.(page);
      return timeTwoStarts(page, url, selector);
    });
  const [ours, blank]: number[][][] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    ours.push(await timeCold(appUrl, DEPARTURE));
    blank.push(await timeCold(blankUrl, 'p'));
  }
  return ['the browser just started', 'the browser already running'].flatMap((state, index) => {
    const [oursMs, blankMs] = [ours, blank].map((runs) => runs.map((times) => times[index]));
    const row = { peerName: 'blank page', unit: 'ms' };
    const measure = `Cold start to ${start.name}, CPU slowed ${SLOWDOWN}×, ${state}`;
    return [
      { ...row, measure, ours: median(oursMs), peer: median(blankMs), target: start.target },
      {
        ...row,
        measure: `  the slowest of ${RUNS}`,
        ours: Math.max(...oursMs),
        peer: Math.max(...blankMs),
        target: '',
      },
    ];
  });
}

export async function bench(context: BenchContext): Promise<BenchRow[]> {
  const rows: BenchRow[] = [];
  for (const start of STARTS) rows.push(...(await withProfile((profile) => benchStart(context, start, profile))));
  return rows;
}
