import type { Browser, Page } from '@playwright/test';
import { loadFeed } from '../cli/feed/load.ts';
import { WITHOUT_WEBGL } from '../harness/chromium.ts';
import { boardBus, type Bus, type Journey, longestJourney, setAlarm } from './page/bus.ts';
import { cpuPercent, heapBytes, type LongestTask, longestTask, processIdOf } from './page/probes.ts';
import { feedFor, shiftClock, STOP_CODE, visitUntilStored, withPhone, withSite } from './page/setup.ts';
import type { BenchContext, BenchRow } from './types.ts';

const MINUTE_MS = 60_000;
const SEARCHES = ['broadway and clark', STOP_CODE, 'comercial', 'west 4th'];
const DESTINATION = 'lonsdale quay';
/** The two hours are ridden this many times as fast. */
const SPEED = 40;
/** Zooming the map to a route is no part of riding. */
const MAP_SETTLES_MS = 5000;
/** Typing begins this soon after the map does, and so while it is still loading. */
const REACH_KEYBOARD_MS = 300;
/** Long enough to have its share of garbage collections. */
const POCKET_MS = 5 * MINUTE_MS;

function taskRow(activity: string, { wallMs, cpuMs }: LongestTask): BenchRow[] {
  const row = { peer: null, peerName: '', unit: 'ms' };
  return [
    { ...row, measure: `Longest task while ${activity}`, ours: wallMs, target: 'under 50 ms' },
    { ...row, measure: '  counting only its time on the processor', ours: cpuMs, target: '' },
  ];
}

async function type(page: Page): Promise<void> {
  const field = page.getByRole('searchbox');
  for (const text of SEARCHES) {
    await field.fill('');
    await field.pressSequentially(text, { delay: 120 });
    await page.waitForTimeout(300);
  }
}

/** From the tap on Go to a second list of journeys. */
async function timePlanning(page: Page, browser: Browser): Promise<LongestTask> {
  await page.getByRole('searchbox').fill(DESTINATION);
  await page.getByRole('listitem').first().getByText(DESTINATION).first().waitFor();
  return longestTask(browser, page, async () => {
    for (const name of [/^Go$/, /^Later$/]) {
      await page.getByRole('button', { name }).first().click();
      await page
        .getByRole('button', { name: /Set alarm$/ })
        .first()
        .waitFor();
      await page.waitForTimeout(MAP_SETTLES_MS);
    }
  });
}

async function waitForBus(url: string, journey: Journey, page: Page): Promise<Bus> {
  const now = await shiftClock(page.context(), journey.from.departure);
  const bus = await boardBus(page, journey, journey.to.arrival - journey.from.departure, now);
  await visitUntilStored(page, url);
  return bus;
}

/** With no GPU, the page waits for each frame of the map to be drawn in software. This shows the rest. */
async function planWithoutMap(url: string, journey: Journey, page: Page, browser: Browser): Promise<BenchRow[]> {
  await page.addInitScript(WITHOUT_WEBGL);
  await waitForBus(url, journey, page);
  return taskRow('planning, with no map', await timePlanning(page, browser));
}

async function typeAndRide(url: string, journey: Journey, page: Page, browser: Browser): Promise<BenchRow[]> {
  const bus = await waitForBus(url, journey, page);
  await page.locator('canvas').waitFor();
  await page.getByRole('searchbox').click();
  await page.waitForTimeout(REACH_KEYBOARD_MS);
  const typing = await longestTask(browser, page, () => type(page));
  const planning = await timePlanning(page, browser);
  await setAlarm(page, url, journey);
  await bus.drive(MAP_SETTLES_MS);
  const riding = await longestTask(browser, page, () => bus.drive(MINUTE_MS / 2));

  const processId = await processIdOf(browser, page);
  await page.getByRole('button', { name: 'Pocket mode' }).click();
  // Chromium first collects the garbage of the map and the traces, once.
  await bus.drive(MINUTE_MS);
  const pocket = await cpuPercent(browser, processId, () => bus.drive(POCKET_MS));
  await page.goto(`${url}site.json`);
  await page.evaluate('navigator.geolocation.watchPosition(() => {}, null, { enableHighAccuracy: true })');
  const blankProcessId = await processIdOf(browser, page);
  await bus.drive(MINUTE_MS);
  const blank = await cpuPercent(browser, blankProcessId, () => bus.drive(MINUTE_MS));

  const cpu = { peerName: 'blank page with GPS', unit: '%' };
  return [
    ...taskRow('typing', typing),
    ...taskRow('planning', planning),
    ...taskRow('riding', riding),
    {
      ...cpu,
      measure: "Pocket mode: the page's share of a core",
      ours: pocket.page,
      peer: blank.page,
      target: 'under 1%',
    },
    { ...cpu, measure: "  with the browser's other processes", ours: pocket.browser, peer: blank.browser, target: '' },
  ];
}

async function rideTwoHours(url: string, journey: Journey, page: Page): Promise<BenchRow[]> {
  await visitUntilStored(page, url);
  const now = await shiftClock(page.context(), journey.from.departure - 2 * MINUTE_MS, SPEED);
  // Slower than its timetable, so that the ride is still under way at the end.
  const bus = await boardBus(page, journey, 150 * MINUTE_MS, now, SPEED);
  await page.reload();
  await setAlarm(page, url, journey);
  const heapsMb = [];
  for (const minutes of [20, 50, 50]) {
    await bus.drive(minutes * MINUTE_MS);
    heapsMb.push((await heapBytes(page)) / 1e6);
  }
  await page.getByRole('button', { name: 'Pocket mode' }).waitFor({ timeout: 5000 });
  const row = { peer: heapsMb[0], peerName: 'after 20 min', unit: 'MB', target: 'level' };
  return [
    { ...row, measure: "The page's memory after 70 min of a ride", ours: heapsMb[1] },
    { ...row, measure: "The page's memory after two hours", ours: heapsMb[2] },
  ];
}

export async function bench(context: BenchContext): Promise<BenchRow[]> {
  const feed = feedFor(context);
  const journey = longestJourney((await loadFeed(feed)).timetable);
  return withSite(feed, async ({ url }) => [
    ...(await withPhone((page, browser) => typeAndRide(url, journey, page, browser))),
    ...(await withPhone((page, browser) => planWithoutMap(url, journey, page, browser))),
    ...(await withPhone((page) => rideTwoHours(url, journey, page))),
  ]);
}
