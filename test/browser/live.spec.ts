import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { PbfWriter } from 'pbf';
import { MINUTE_MS } from '../../gtfs/clock.ts';
import type { Course, TripRef } from '../../gtfs/types.ts';
import { THRESHOLDS } from '../../src/ride/thresholds.ts';
import { feedMessage, mockUpstream, runningLate, serviceAlert } from '../support/mock-upstream.ts';
import { board, isRinging } from './support/boarding.ts';
import {
  button,
  link,
  MORNING,
  morningRide,
  openApp,
  openMore,
  openStop,
  ringingAlarm,
  timetableOf,
} from './support/journey.ts';
import {
  allow,
  busAt,
  hidePage,
  isSounding,
  moveGps,
  pageNow,
  passTime,
  rideAlong,
  watchDevices,
} from './support/phone.ts';
import { expect, test as base, type Site, WITH_MAP } from './support/site.ts';

// The bindings have no name for these two relationships of a trip.
const [DELETED, NEW] = [7, 8];

interface Agency {
  site: Site;
  /** The agency's clock, which a test keeps in step with the page's. */
  now: number;
  entities(now: number): object[];
  /** One more entity, encoded. */
  detour?: Uint8Array;
}

const test = base.extend<{ agency: Agency }>({
  agency: async ({ serve }, use) => {
    const upstream = await mockUpstream(() =>
      Buffer.concat([feedMessage(agency.now, agency.entities(agency.now)), agency.detour ?? Buffer.of()]),
    );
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

/** TripModifications that leave out one call. The bindings lack them, so fields go by their numbers in the reference. */
function detourPast({ tripId, date }: TripRef, sequence: number) {
  const pbf = new PbfWriter();
  const nest = (field: number, write: () => void) => pbf.writeMessage(field, write, null);
  const [entity, modifications, selectedTrips, serviceDates, modification, startStop, endStop] = [2, 8, 1, 3, 4, 1, 2];
  nest(entity, () => {
    pbf.writeStringField(1, 'detour');
    nest(modifications, () => {
      nest(selectedTrips, () => pbf.writeStringField(1, tripId));
      pbf.writeStringField(serviceDates, date);
      nest(modification, () =>
        [startStop, endStop].forEach((field) => nest(field, () => pbf.writeVarintField(1, sequence))),
      );
    });
  });
  return pbf.finish();
}

/** The countdown leans a little ahead of the timetable, with a delay as without one. */
function arrivesText(arrival: number) {
  const shown = new Date(arrival - THRESHOLDS.countdown.aheadS * 1000).toLocaleTimeString('en-CA', {
    timeZone: 'Etc/GMT+7',
    timeStyle: 'short',
  });
  return `Arrives ${shown.slice(0, 4)}`;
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

/** The morning's 99 again, as a trip that the timetable lacks. */
async function extraTrip(laterMs: number) {
  const ride = await morningRide();
  const calls = ride.course.calls.slice(0, ride.course.parts[1]?.firstCallIndex);
  const course: Course = {
    ...ride.course,
    parts: [{ ...ride.course.parts[0], trip: { tripId: 'extra/1', date: ride.trip.date } }],
    calls: calls.map((call) => ({ ...call, arrival: call.arrival + laterMs, departure: call.departure + laterMs })),
  };
  function entity(now: number, delayMs: number) {
    const { tripUpdate } = runningLate(course, now, () => delayMs);
    return { tripUpdate: { ...tripUpdate, trip: { ...tripUpdate.trip, routeId: '99', scheduleRelationship: NEW } } };
  }
  return {
    course,
    fromIndex: ride.fromIndex,
    from: course.calls[ride.fromIndex],
    to: course.calls[ride.toIndex],
    entity,
  };
}

/** GPS ends six minutes before the stop. */
async function expectAlarmAfterLosingGps(
  page: Page,
  course: Course,
  { arrival, ...bus }: { fromIndex: number; delayMs: number; arrival: number },
) {
  const unless = isRinging(page);
  await rideAlong(page, course, { ...bus, until: arrival - 6 * MINUTE_MS, stepMs: 30_000, unless });
  await expect(ringingAlarm(page)).toBeHidden();
  await moveGps(page, null);
  const warningS = (arrival - (await passTime(page, { until: arrival, unless }))) / 1000;
  expect(warningS).toBeGreaterThan(100);
  expect(warningS).toBeLessThan(300);
  await expect.poll(() => isSounding(page)).toBe(true);
}

test('an added trip is listed, and its alarm follows live data and outlasts the relay', async ({ page, agency }) => {
  test.slow();
  const inStep = keepInStep(page, agency);
  const { trip: deleted } = await morningRide();
  const { course, fromIndex, from, to, entity } = await extraTrip(MINUTE_MS);
  let delayMs = 0;
  agency.entities = (now) => [
    entity(now, delayMs),
    { tripUpdate: { trip: { tripId: deleted.tripId, startDate: deleted.date, scheduleRelationship: DELETED } } },
  ];
  await allow(page.context(), { location: true, notifications: true });
  await watchDevices(page.context());
  await moveGps(page, from.stop);
  await openApp(page, agency.site.url);
  await openStop(page);
  await expect(link(page, /^99 .*8:10.*Extra trip/)).toBeVisible();
  await expect(page.getByRole('listitem').filter({ hasText: /^99 .*8:09/ })).toHaveCount(0);
  await link(page, /Extra trip/).click();
  await expect(button(page, to.stop.name)).toBeVisible();
  await page.reload();
  await button(page, to.stop.name).click();
  await expect(page.getByRole('timer')).toBeVisible();

  delayMs = 4 * MINUTE_MS;
  const arrival = to.arrival + delayMs;
  await passTime(page, { until: from.departure + delayMs - MINUTE_MS, stepMs: 30_000, onStep: inStep });
  await expect(page.getByText(arrivesText(arrival))).toBeVisible();

  await agency.site.stop();
  await expectAlarmAfterLosingGps(page, course, { fromIndex, delayMs, arrival });
});

test('a saved journey offers a bus that is most of an hour late', async ({ page, agency }) => {
  const timetable = await timetableOf();
  const { from, to } = await morningRide();
  const ends = { fromStopId: from.stop.id, toStopId: to.stop.id };
  const [{ departure }] = timetable.connections({ ...ends, routeId: '99', from: MORNING - 50 * MINUTE_MS, limit: 1 });
  const delayMs = MORNING + MINUTE_MS - departure.scheduled;
  expect(delayMs).toBeGreaterThan(40 * MINUTE_MS);
  agency.entities = (now) => [runningLate(timetable.course(departure.trip)!, now, () => delayMs)];
  await openApp(page, agency.site.url, { hash: `#/plan?from=${from.stop.id}&route=99&to=${to.stop.id}` });
  await expect(button(page, /8:08.* min late/)).toBeVisible();
  await expect(button(page, /8:09/)).toBeVisible();
});

test('a stop with no service is struck out as a destination, and on its own board', async ({ page, agency }) => {
  const { trip, fromIndex, to } = await morningRide();
  agency.entities = () => [serviceAlert('Closed', [{ routeId: '99', stopId: to.stop.id }], { effect: 'NO_SERVICE' })];
  await openApp(page, agency.site.url, { hash: `#/trip/${trip.tripId}/${trip.date}?from=${fromIndex}` });
  await expect(button(page, to.stop.name)).toBeDisabled();
  await page.goto(`${agency.site.url}#/stop/${to.stop.id}`);
  await expect(page.locator('.struck').first()).toHaveText(/^99 .*Stop skipped/);
  await expect(link(page, /^99 UBC/)).toHaveCount(0);
});

test('the address of an added trip that live data has dropped says so', async ({ page, agency }) => {
  const { trip, from } = await morningRide();
  await openApp(page, agency.site.url, { hash: `#/trip/extra/${trip.date}?from=0&added=${from.stop.id}` });
  await expect(page.getByText('This extra trip has left')).toBeVisible();
});

test('a detour that drops the destination is told, and wakes the rider for the stop before', async ({
  page,
  agency,
}) => {
  test.slow();
  const inStep = keepInStep(page, agency);
  const { trip, course, fromIndex, toIndex, from, to } = await board(page, agency.site.url);
  const before = course.calls[toIndex - 1];
  const unless = isRinging(page);
  async function onStep(now: number) {
    await moveGps(page, busAt(course, now, fromIndex));
    await inStep(now);
  }
  await passTime(page, { until: from.departure + MINUTE_MS, stepMs: 30_000, onStep });
  await expect(ringingAlarm(page)).toBeHidden();

  agency.detour = detourPast(trip, to.sequence);
  await passTime(page, { until: from.departure + 4 * MINUTE_MS, stepMs: 30_000, onStep, unless });
  await expect(ringingAlarm(page)).toContainText(`${to.stop.name} is being skipped`);
  await button(page, "I'm awake").click();
  await expect(button(page, before.stop.name)).toHaveAttribute('aria-pressed', 'true');

  const more = await openMore(page);
  await more.getByRole('button', { name: 'Get off somewhere else' }).click();
  await expect(more.getByRole('button', { name: to.stop.name })).toBeDisabled();
  await page.keyboard.press('Escape');

  const rangAt = await passTime(page, { until: before.arrival, stepMs: 15_000, onStep, unless });
  await expect(ringingAlarm(page)).toContainText(before.stop.name);
  expect((before.arrival - rangAt) / 1000).toBeGreaterThan(100);
  expect((before.arrival - rangAt) / 1000).toBeLessThan(240);
  await expect.poll(() => isSounding(page)).toBe(true);
});

test('a ride shows a live delay, loses the network and GPS, and still rings in time', async ({ page, agency }) => {
  const delayMs = 4 * MINUTE_MS;
  const inStep = keepInStep(page, agency);
  const { course } = await morningRide();
  agency.entities = (now) => [runningLate(course, now, () => delayMs)];
  const { fromIndex, from, to } = await board(page, agency.site.url);
  const arrival = to.arrival + delayMs;
  await expect(page.getByText(arrivesText(arrival))).toBeVisible();

  async function onStep(now: number) {
    await moveGps(page, busAt(course, now - delayMs, fromIndex));
    await inStep(now);
  }
  await passTime(page, { until: from.departure + delayMs + 3 * MINUTE_MS, stepMs: 30_000, onStep });
  await agency.site.stop();
  await expectAlarmAfterLosingGps(page, course, { fromIndex, delayMs, arrival });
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
