// The map and search at 35,000 stops as a rider meets them: in the built app, from a cold start.
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { SAMPLE } from '../cli/feed/load.ts';
import { FIRST_RELEASE, spawnRelease } from '../harness/release.ts';
import { whenListening } from '../harness/server.ts';
import { startSite } from '../harness/site.ts';
import { median } from './statistics.ts';
import { processIdOf } from './page/probes.ts';
import { BROWSER_SETTLES_MS, visitUntilStored, withColdBrowser, withProfile } from './page/setup.ts';
import { tiledTimetable } from './tiled-feed.ts';
import type { BenchContext, BenchRow } from './types.ts';

const ROUNDS = 5;
/** The map is ready at the last tile before a silence this long. */
const QUIET_MS = 2500;
const NOTE_LAST_TILE = `Worker = class extends Worker {
  constructor(url, options) {
    super(url, options);
    if (!String(url).includes('map-network')) return;
    this.addEventListener('message', ({ data }) => data.value?.byteLength && (window.lastTileMs = performance.now()));
  }
}`;

interface Readiness {
  readyMs: number;
  peakMb: number;
}

/** Of the page's process, which holds its workers too. Only Linux tells. */
async function peakMb(page: Page): Promise<number> {
  const browser = page.context().browser();
  if (!browser || process.platform !== 'linux') return NaN;
  const status = readFileSync(`/proc/${await processIdOf(browser, page)}/status`, 'utf8');
  return (Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) * 1024) / 1e6;
}

async function measure(page: Page, url: string): Promise<Readiness> {
  await page.addInitScript(NOTE_LAST_TILE);
  await page.waitForTimeout(BROWSER_SETTLES_MS);
  await page.goto(url);
  await page.waitForFunction(
    (quietMs) => performance.now() - Number(Reflect.get(globalThis, 'lastTileMs')) > quietMs,
    QUIET_MS,
    { polling: 500 },
  );
  const mapMs = await page.evaluate<number>('window.lastTileMs');
  const typedMs = performance.now();
  await page.getByRole('searchbox').fill('broadway');
  await page.getByText(/^\d+ results/).waitFor({ state: 'attached' });
  return { readyMs: mapMs + performance.now() - typedMs, peakMb: await peakMb(page) };
}

/** The median of each site, which take their starts by turns. */
function measureByTurns(urls: string[]): Promise<Readiness[]> {
  return withProfile(async (profile) => {
    for (const url of urls) await withColdBrowser(profile, (page) => visitUntilStored(page, url));
    const starts = urls.map((): Readiness[] => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [at, url] of urls.entries())
        starts[at].push(await withColdBrowser(profile, (page) => measure(page, url)));
    }
    return starts.map((all) => ({
      readyMs: median(all.map(({ readyMs }) => readyMs)),
      peakMb: median(all.map(({ peakMb }) => peakMb)),
    }));
  });
}

export async function bench({ sharedDir }: BenchContext): Promise<BenchRow[]> {
  if (!sharedDir) return [];
  const feed = await tiledTimetable(sharedDir);
  const sites = [
    await startSite({ feed }),
    await whenListening(spawnRelease(FIRST_RELEASE, ['serve', feed, '--port', '0'])),
    await startSite({ feed: SAMPLE }),
  ];
  const [ours, peer, floor] = await measureByTurns(sites.map(({ url }) => url)).finally(() =>
    Promise.all(sites.map((site) => site.stop())),
  );
  const rows = (measure: string, key: keyof Readiness, unit: string): BenchRow[] => {
    const row = { peerName: FIRST_RELEASE, unit };
    return [
      { ...row, measure, ours: ours[key], peer: peer[key], target: 'at most half' },
      {
        ...row,
        measure: '  over that of the sample',
        ours: ours[key] - floor[key],
        peer: peer[key] - floor[key],
        target: '',
      },
    ];
  };
  return [
    ...rows('In the page: map and search ready', 'readyMs', 'ms'),
    ...rows("The page's peak memory", 'peakMb', 'MB'),
  ];
}
