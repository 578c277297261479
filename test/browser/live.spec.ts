import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { MINUTE_MS } from '../../gtfs/clock.ts';
import { THRESHOLDS } from '../../src/ride/thresholds.ts';
import { feedMessage, mockUpstream, runningLate, serviceAlert } from '../support/mock-upstream.ts';
import { board, isRinging } from './support/boarding.ts';
import { button, link, MORNING, morningRide, openApp, openStop, ringingAlarm, timetableOf } from './support/journey.ts';
import { busAt, hidePage, isSounding, moveGps, pageNow, passTime, rideAlong } from './support/phone.ts';
import { expect, test as base, type Site, WITH_MAP } from './support/site.ts';

interface Agency {
  site: Site;
  /** The agency's clock, which a test keeps in step with the page's. */
  now: number;
  entities(now: number): object[];
}

const test = base.extend<{ agency: Agency }>({
  agency: async ({ serve }, use) => {
    const upstream = await mockUpstream(() => feedMessage(agency.now, agency.entities(agency.now)));
    const agency: Agency = {
      now: MORNING,
      entities: () => [],
      site: await serve({ args: ['--trip-updates', upstream.url, '--alerts', upstream.url, '--live-interval', '1'] }),
    };
    await use(agency);
    await upstream.close();
  },
});

/** Gives what to do after each step of the page's clock, so that the relay has news whenever the page asks. */
function keepInStep(page: Page, agency: Agency) {
  let answering: Promise<unknown> | null = null;
  page.on('request', (request) => {
    if (request.url().includes('/live/')) answering = request.response();
  });
  return async (now: number) => {
    agency.now = now;
    if (!answering) return;
    await answering;
    answering = null;
    // The relay runs on the real clock, and asks the agency at most once a second.
    await sleep(1000);
  };
}

test('a stop shows delays, cancellations, skips and alerts, until live data is turned off', async ({
  page,
  agency,
}) => {
  const timetable = await timetableOf();
  const { from, course } = await morningRide();
  const [gone, , cancelled, skipping] = timetable.nextDepartures({
    stopId: from.stop.id,
    routeId: '99',
    from: MORNING - 6 * MINUTE_MS,
    limit: 4,
  });
  const named = ({ trip }: typeof gone) => ({ tripId: trip.tripId, startDate: trip.date });
  expect(gone.scheduled).toBeLessThan(MORNING);
  agency.entities = (now) => [
    runningLate(timetable.course(gone.trip)!, now, () => 9 * MINUTE_MS),
    runningLate(course, now, () => 3 * MINUTE_MS),
    { tripUpdate: { trip: { ...named(cancelled), scheduleRelationship: 'CANCELED' } } },
    {
      tripUpdate: {
        trip: named(skipping),
        stopTimeUpdate: [{ stopSequence: from.sequence, scheduleRelationship: 'SKIPPED' }],
      },
    },
    serviceAlert('Stop moved <b>east</b>', [{ stopId: from.stop.id }]),
    serviceAlert('Detour at Main St', [{ routeId: '9' }]),
  ];
  await openApp(page, agency.site.url);
  await openStop(page);
  await expect(link(page, /^99 .*Live, 9 min late/)).toBeVisible();
  await expect(link(page, /^99 .*8:12.*Live, 3 min late/)).toBeVisible();
  await expect(page.locator('.struck')).toHaveText([/Cancelled/, /Stop skipped/]);
  await expect(page.locator('.alerts')).toContainText('Stop moved <b>east</b>');

  await page.goto(`${agency.site.url}#/route/9`);
  await expect(page.locator('.alerts')).toContainText('Detour at Main St');

  await page.goto(`${agency.site.url}#/settings`);
  await page.getByRole('switch', { name: /Live/ }).click();
  const asked: string[] = [];
  page.on('request', (request) => request.url().includes('/live/') && asked.push(request.url()));
  await page.goto(`${agency.site.url}#/stop/${from.stop.id}`);
  await expect(page.getByText('Live data is turned off.')).toBeVisible();
  await expect(link(page, /^99 .*8:09/)).toBeVisible();
  await page.clock.runFor(MINUTE_MS);
  expect(asked).toEqual([]);
});

test(
  'the chosen bus moves on the map, and a skipped destination offers the stops beside it',
  WITH_MAP,
  async ({ page, agency }) => {
    const { trip, course, toIndex, to } = await morningRide();
    const inStep = keepInStep(page, agency);
    agency.now = MORNING + 4 * MINUTE_MS;
    agency.entities = (now) => [runningLate(course, now, () => 0)];
    await openApp(page, agency.site.url, { at: agency.now, hash: `#/trip/${trip.tripId}/${trip.date}?from=1` });
    const busX = async () => (await page.locator('.map-vehicle').boundingBox())!.x;
    await expect(page.locator('.map-vehicle')).toBeVisible();
    await page.clock.runFor(2000);
    const firstX = await busX();
    await passTime(page, { until: agency.now + 3 * MINUTE_MS, stepMs: MINUTE_MS, onStep: inStep });
    await expect.poll(busX).toBeLessThan(firstX - 10);

    await button(page, to.stop.name).click();
    const stopTimeUpdate = [{ stopSequence: to.sequence, scheduleRelationship: 'SKIPPED' }];
    agency.entities = () => [{ tripUpdate: { trip: { tripId: trip.tripId, startDate: trip.date }, stopTimeUpdate } }];
    const until = agency.now + 3 * MINUTE_MS;
    await passTime(page, { until, stepMs: 30_000, onStep: inStep, unless: isRinging(page) });
    await expect(ringingAlarm(page)).toContainText(`${to.stop.name} is being skipped`);
    await button(page, "I'm awake").click();
    await expect(button(page, course.calls[toIndex - 1].stop.name)).toHaveAttribute('aria-pressed', 'true');
    await expect(button(page, course.calls[toIndex + 1].stop.name)).toHaveAttribute('aria-pressed', 'false');
  },
);

test('a ride shows a live delay, loses the network and GPS, and still rings in time', async ({ page, agency }) => {
  const delayMs = 4 * MINUTE_MS;
  const inStep = keepInStep(page, agency);
  const { course } = await morningRide();
  agency.entities = (now) => [runningLate(course, now, () => delayMs)];
  const { fromIndex, from, to } = await board(page, agency.site.url);
  const arrival = to.arrival + delayMs;
  // The countdown leans a little ahead of the timetable, with a delay as without one.
  const shown = new Date(arrival - THRESHOLDS.countdown.aheadS * 1000).toLocaleTimeString('en-CA', {
    timeZone: 'Etc/GMT+7',
    timeStyle: 'short',
  });
  await expect(page.getByText(`Arrives ${shown.slice(0, 4)}`)).toBeVisible();

  async function onStep(now: number) {
    await moveGps(page, busAt(course, now - delayMs, fromIndex));
    await inStep(now);
  }
  await passTime(page, { until: from.departure + delayMs + 3 * MINUTE_MS, stepMs: 30_000, onStep });
  await agency.site.stop();
  const unless = isRinging(page);
  await rideAlong(page, course, { fromIndex, delayMs, until: arrival - 6 * MINUTE_MS, stepMs: 30_000, unless });
  await expect(ringingAlarm(page)).toBeHidden();

  await moveGps(page, null);
  const warningS = (arrival - (await passTime(page, { until: arrival, unless }))) / 1000;
  expect(warningS).toBeGreaterThan(100);
  expect(warningS).toBeLessThan(300);
  await expect.poll(() => isSounding(page)).toBe(true);
});

test('hidden, on a confirmed bus that falls ten minutes behind, it rings for the real arrival', async ({
  page,
  agency,
}) => {
  test.slow();
  const inStep = keepInStep(page, agency);
  const { course, from, to } = await morningRide();
  const heldFrom = from.departure + 2 * MINUTE_MS;
  const arrival = to.arrival + 10 * MINUTE_MS;
  // It crawls, and its delay then wavers by a few seconds. One that never moved, or never changed, would be stale.
  const lostMs = (now: number) => Math.min(10 * MINUTE_MS, Math.max(0, ((now - heldFrom) * 2) / 3));
  const delayAt = (now: number) => lostMs(now) + 5_000 * Math.sin((now - arrival) / 30_000);
  agency.entities = (now) => [runningLate(course, now, () => delayAt(now))];
  const sent: { url: string; at: number; bytes: number }[] = [];
  page.on('requestfinished', async (request) => {
    if (!request.url().includes('/live/')) return;
    const [at, sizes] = [agency.now, await request.sizes()];
    sent.push({ url: request.url(), at, bytes: Object.values(sizes).reduce((sum, bytes) => sum + bytes) });
  });

  await board(page, agency.site.url);
  await button(page, "I'm on this bus").click();
  await passTime(page, { until: from.departure, stepMs: 20_000, onStep: inStep });
  await hidePage(page);
  await passTime(page, { until: arrival, stepMs: 15_000, onStep: inStep, unless: isRinging(page) });
  const warningS = (arrival - (await pageNow(page))) / 1000;
  expect(warningS).toBeGreaterThan(100);
  expect(warningS).toBeLessThan(240);
  await expect.poll(() => isSounding(page)).toBe(true);

  const inTwentyMinutes = sent.filter(({ at }) => at < MORNING + 20 * MINUTE_MS);
  expect(inTwentyMinutes.length).toBeGreaterThan(12);
  const rideBytes = inTwentyMinutes.reduce((sum, { bytes }) => sum + bytes, 0);
  test.info().annotations.push({ type: 'bytes in 20 minutes', description: String(rideBytes) });
  expect(rideBytes).toBeLessThan(30_000);

  expect(new Set(sent.map(({ url }) => url)).size).toBe(1);
});
