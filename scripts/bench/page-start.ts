import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { launchOptions, PHONE } from '../harness/chromium.ts';
import { listenOnLoopback } from '../harness/loopback.ts';
import {
  appearance,
  feedFor,
  median,
  MORNING,
  shiftClock,
  STOP_CODE,
  timeAppearance,
  visitUntilStored,
  withSite,
} from './page/setup.ts';
import type { BenchContext, BenchRow } from './types.ts';

const RUNS = 11;
const SLOWDOWN = 4;
/** A departure in a favourite's row, on home. */
const DEPARTURE = '.row :is(.next, .when)';
/** Chromium is busy with itself for a moment after it starts, which is no part of either page. */
const BROWSER_SETTLES_MS = 1500;

const BLANK_WORKER = `onfetch = (event) =>
  event.respondWith(new Response('<!doctype html><p>Blank', { headers: { 'content-type': 'text/html' } }));`;

/** A newly started browser, which has only what earlier ones stored in the profile. */
async function withColdBrowser<Result>(profile: string, work: (page: Page) => Promise<Result>): Promise<Result> {
  const context = await chromium.launchPersistentContext(profile, { ...launchOptions(), ...PHONE });
  try {
    await shiftClock(context, MORNING);
    return await work(context.pages()[0]);
  } finally {
    await context.close();
  }
}

/** Each goes on from a stop's screen. */
const SAVERS = {
  stop: (page: Page): Promise<void> => page.getByRole('button', { name: 'Save this stop' }).click(),
  async trip(page: Page): Promise<void> {
    await page.getByRole('link', { name: /^99 / }).first().click();
    for (const name of ['Broadway-City Hall Station', /^More$/, 'Save trip', /^More$/, 'Reset'])
      await page.getByRole('button', { name }).click();
  },
};

async function saveFavourite(page: Page, url: string, save: (page: Page) => Promise<void>): Promise<string> {
  await visitUntilStored(page, url);
  await page.getByRole('searchbox').fill(STOP_CODE);
  await page.getByRole('link', { name: STOP_CODE }).first().click();
  await save(page);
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

async function benchFavourite(context: BenchContext, kind: keyof typeof SAVERS): Promise<BenchRow[]> {
  const profile = await mkdtemp(join(tmpdir(), 'time-your-trip-'));
  try {
    const [appUrl, blankUrl] = await withSite(feedFor(context), (site) =>
      withColdBrowser(profile, async (page) => [
        await saveFavourite(page, site.url, SAVERS[kind]),
        await storeBlankPage(page),
      ]),
    );
    const [ours, blank]: number[][][] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      ours.push(await withColdBrowser(profile, (page) => timeTwoStarts(page, appUrl, DEPARTURE)));
      blank.push(await withColdBrowser(profile, (page) => timeTwoStarts(page, blankUrl, 'p')));
    }
    return ['the browser just started', 'the browser already running'].flatMap((state, index) => {
      const [oursMs, blankMs] = [ours, blank].map((runs) => runs.map((times) => times[index]));
      const row = { peerName: 'blank page', unit: 'ms' };
      const measure = `Cold start to a favourite ${kind}'s departures, CPU slowed ${SLOWDOWN}×, ${state}`;
      return [
        { ...row, measure, ours: median(oursMs), peer: median(blankMs), target: 'under 1 s' },
        {
          ...row,
          measure: `  the slowest of ${RUNS}`,
          ours: Math.max(...oursMs),
          peer: Math.max(...blankMs),
          target: '',
        },
      ];
    });
  } finally {
    await rm(profile, { recursive: true, force: true });
  }
}

export async function bench(context: BenchContext): Promise<BenchRow[]> {
  return [...(await benchFavourite(context, 'stop')), ...(await benchFavourite(context, 'trip'))];
}
