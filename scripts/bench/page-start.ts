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
  await timeAppearance(page.context(), selector);
  await page.waitForTimeout(BROWSER_SETTLES_MS);
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
  await page.goto(url, { waitUntil: 'commit' });
  return (await appearance(page)).shownMs;
}

export async function bench(context: BenchContext): Promise<BenchRow[]> {
  const profile = await mkdtemp(join(tmpdir(), 'time-your-trip-'));
  try {
    const [appUrl, blankUrl] = await withSite(feedFor(context), (site) =>
      withColdBrowser(profile, async (page) => [await saveFavourite(page, site.url), await storeBlankPage(page)]),
    );
    const [ours, blank]: number[][] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      ours.push(await withColdBrowser(profile, (page) => timeStart(page, appUrl, FAVOURITE_DEPARTURE)));
      blank.push(await withColdBrowser(profile, (page) => timeStart(page, blankUrl, 'p')));
    }
    const measure = `Cold start, offline, to a favourite's departures, CPU slowed ${SLOWDOWN}×`;
    return [
      { measure, ours: median(ours), peer: median(blank), peerName: 'blank page', unit: 'ms', target: 'under 1 s' },
    ];
  } finally {
    await rm(profile, { recursive: true, force: true });
  }
}
