import type { Page } from '@playwright/test';
import { ensureNextBuild, type Site } from '../harness/site.ts';
import { type Meter, meterFor, totalBytes, type Download } from './page/meter.ts';
import { appearance, feedFor, timeAppearance, visitUntilStored, withPhone, withSite } from './page/setup.ts';
import type { BenchContext, BenchRow } from './types.ts';

export const FIRST_SCREEN_LIMIT_BYTES = 35_000;
export const FIRST_VISIT_LIMIT_BYTES = 2_200_000;

export interface Sizes {
  /** Scripts and styles that the page asked for before it had a search field. */
  firstScreen: Download[];
  firstVisit: Download[];
  /** After one line of the app has changed. */
  update: Download[];
}

async function askedBeforeSearch(page: Page): Promise<string[]> {
  const { addedMs } = await appearance(page);
  const entries = await page.evaluate(() =>
    performance.getEntries().map(({ name, startTime }) => ({ name, startTime })),
  );
  return entries
    .filter(({ name, startTime }) => startTime <= addedMs && /\.(js|css)$/.test(name))
    .map(({ name }) => new URL(name).pathname);
}

async function measure(site: Site, meter: Meter, page: Page): Promise<Sizes> {
  // The page's timeline leaves out a worker's script.
  await page.addInitScript(`Worker = class extends Worker {
    constructor(url, options) { super(url, options); performance.mark(new URL(url, location).href); }
  }`);
  await timeAppearance(page, 'input[type=search]');
  await visitUntilStored(page, meter.url);
  await page.locator('canvas').first().waitFor();
  await page.waitForTimeout(1000);
  const firstVisit = meter.take();
  const firstScreen = [...new Set(await askedBeforeSearch(page))].flatMap(
    (path) => firstVisit.find((sent) => sent.path === path) ?? [],
  );

  await site.publishNextBuild();
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await page.locator('html[data-build=next] canvas').first().waitFor();
  return { firstScreen, firstVisit, update: meter.take() };
}

export async function measureSizes(feed: string): Promise<Sizes> {
  await ensureNextBuild();
  return withSite(feed, async (site) => {
    const meter = await meterFor(site.url);
    return withPhone((page) => measure(site, meter, page)).finally(meter.close);
  });
}

export async function bench(context: BenchContext): Promise<BenchRow[]> {
  const { firstScreen, firstVisit, update } = await measureSizes(feedFor(context));
  const row = (measure: string, sent: Download[], target: string): BenchRow => ({
    measure,
    ours: totalBytes(sent) / 1000,
    peer: null,
    peerName: '',
    unit: 'kB',
    target,
  });
  return [
    row(
      'Script and style before the search field, gzipped',
      firstScreen,
      `at most ${FIRST_SCREEN_LIMIT_BYTES / 1000} kB`,
    ),
    row('Everything sent on a first visit', firstVisit, `at most ${FIRST_VISIT_LIMIT_BYTES / 1e6} MB`),
    {
      ...row('Sent for a new version with one line changed', update, 'only the files that changed'),
      peer: totalBytes(firstVisit) / 1000,
      peerName: 'first visit',
    },
  ];
}
