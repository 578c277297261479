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

const RUNS = 5;
const SLOWDOWN = 4;
/** A departure in a favourite stop's row, on home. */
const FAVOURITE_DEPARTURE = '.badges .next';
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

async function saveFavourite(page: Page, url: string): Promise<string> {
  await visitUntilStored(page, url);
  await page.getByRole('searchbox').fill(STOP_CODE);
  await page.getByRole('link', { name: STOP_CODE }).first().click();
  await page
    .getByRole('button', { name: /save|favourite/i, pressed: false })
    .first()
    .click();
  await page.goto(`${url}#/`);
  await page.locator(FAVOURITE_DEPARTURE).first().waitFor();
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

export async function bench(context: BenchContext): Promise<BenchRow[]> {
  const profile = await mkdtemp(join(tmpdir(), 'time-your-trip-'));
  try {
    const [appUrl, blankUrl] = await withSite(feedFor(context), (site) =>
      withColdBrowser(profile, async (page) => [await saveFavourite(page, site.url), await storeBlankPage(page)]),
    );
    const [ours, blank]: number[][][] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      ours.push(await withColdBrowser(profile, (page) => timeTwoStarts(page, appUrl, FAVOURITE_DEPARTURE)));
      blank.push(await withColdBrowser(profile, (page) => timeTwoStarts(page, blankUrl, 'p')));
    }
    return ['the browser just started', 'the browser already running'].map((state, index) => ({
      measure: `Cold start to a favourite's departures, CPU slowed ${SLOWDOWN}×, ${state}`,
      ours: median(ours.map((times) => times[index])),
      peer: median(blank.map((times) => times[index])),
      peerName: 'blank page',
      unit: 'ms',
      target: 'under 1 s',
    }));
  } finally {
    await rm(profile, { recursive: true, force: true });
  }
}
