// Rides that do not go as planned.
import type { Page } from '@playwright/test';
import { MINUTE_MS } from '../../gtfs/clock.ts';
import type { Course, TripRef } from '../../gtfs/types.ts';
import { hasShared } from '../support/shared.ts';
import { translinkTimetable } from '../support/translink.ts';
import { board, coverageLine, isRinging, tapNotification } from './support/boarding.ts';
import { button, MORNING, morningRide, openApp, ringingAlarm, timetableOf } from './support/journey.ts';
import {
  allow,
  busAt,
  hidePage,
  isSounding,
  moveGps,
  pageNow,
  passTime,
  pinGps,
  rideAlong,
  shownNotifications,
  watchDevices,
} from './support/phone.ts';
import { expect, test, type Site } from './support/site.ts';

test.describe('on TransLink’s timetable, offline', () => {
  test.skip(!hasShared, 'needs TYT_SHARED');
  test.slow();

  /** The first train with this sign out of Waterfront Station. */
  async function canadaLine(headsign: string) {
    const timetable = await timetableOf(await translinkTimetable());
    const departures = timetable.nextDepartures({ stopId: '11302', from: MORNING, limit: 10 });
    const { trip, callIndex: fromIndex } = departures.find((one) => one.headsign === headsign)!;
    const course = timetable.course(trip)!;
    const callAt = (name: string) => course.calls.find(({ stop }) => stop.name.startsWith(name))!;
    return { trip, course, fromIndex, from: course.calls[fromIndex], callAt };
  }

  async function setAlarmOffline(
    page: Page,
    site: Site,
    ride: { trip: TripRef; course: Course; fromIndex: number },
    destination: string,
  ) {
    await allow(page.context());
    await watchDevices(page.context());
    await moveGps(page, ride.course.calls[ride.fromIndex].stop);
    await openApp(page, site.url);
    await expect(page.getByText('Ready offline')).toBeVisible({ timeout: 60_000 });
    await site.stop();
    await page.goto(`${site.url}#/trip/${ride.trip.tripId}/${ride.trip.date}?from=${ride.fromIndex}`);
    await page.reload();
    await button(page, destination).click();
    await expect(page.getByRole('timer')).toBeVisible();
  }

  test('a rider whose position sticks at the first station is told so, and woken in time', async ({ page, serve }) => {
    const ride = await canadaLine('YVR-Airport');
    const to = ride.callAt('Marine Drive');
    await setAlarmOffline(page, await serve({ feed: await translinkTimetable() }), ride, to.stop.name);
    const stuck = { onStep: () => pinGps(page, ride.from.stop, 20), unless: isRinging(page) };

    await passTime(page, { ...stuck, until: ride.from.departure + 4 * MINUTE_MS });
    await expect(page.getByText('Your phone’s position seems stuck')).toBeVisible();
    await expect(page.locator('.evidence')).toHaveText('Estimating');
    await expect(coverageLine(page)).toContainText('Your position is stuck');

    const warningS = (to.arrival - (await passTime(page, { ...stuck, until: to.arrival }))) / 1000;
    expect(warningS).toBeGreaterThan(95);
    expect(warningS).toBeLessThan(480);
    await expect(ringingAlarm(page)).toContainText(to.stop.name);
    await expect.poll(() => isSounding(page)).toBe(true);
  });

  test('a rider who is woken early and answers is told how long they have, and woken again', async ({
    page,
    serve,
  }) => {
    const ride = await morningRide(await translinkTimetable());
    const { course, fromIndex, from, to } = ride;
    const unless = isRinging(page);
    await setAlarmOffline(page, await serve({ feed: await translinkTimetable() }), ride, to.stop.name);
    await rideAlong(page, course, { fromIndex, until: from.departure + MINUTE_MS });

    // Out of sight, the bus is held up.
    const delayMs = 8 * MINUTE_MS;
    const arrival = to.arrival + delayMs;
    await moveGps(page, null);
    expect(await passTime(page, { until: arrival, unless })).toBeLessThan(to.arrival);
    await button(page, "I'm awake").click();
    await expect.poll(() => isSounding(page)).toBe(false);

    const heldAt = from.departure + 2 * MINUTE_MS;
    const movesAt = Math.max(heldAt + delayMs, await pageNow(page));
    await passTime(page, { until: movesAt, onStep: () => moveGps(page, busAt(course, heldAt)), unless });
    await rideAlong(page, course, { fromIndex, delayMs, until: movesAt + 30_000, unless });
    const notice = page.getByText(/You still have about \d+ min\. The alarm was early, and will ring again/);
    await expect(notice).toBeVisible();
    const shownMin = Number((await notice.innerText()).match(/\d+/));
    expect(Math.abs(shownMin - (arrival - (await pageNow(page))) / MINUTE_MS)).toBeLessThan(2);

    const warningS = (arrival - (await rideAlong(page, course, { fromIndex, delayMs, until: arrival, unless }))) / 1000;
    expect(warningS).toBeGreaterThan(95);
    expect(warningS).toBeLessThan(200);
    await expect(ringingAlarm(page)).toContainText('Your stop is coming up');
    await expect.poll(() => isSounding(page)).toBe(true);
  });

  test('a rider for the airport is told which sign to look for and, on the other branch, where to get off', async ({
    page,
    serve,
  }) => {
    const [ride, taken] = [await canadaLine('YVR-Airport'), await canadaLine('Richmond-Brighouse')];
    await setAlarmOffline(page, await serve({ feed: await translinkTimetable() }), ride, 'YVR-Airport Station');
    await expect(page.getByText('Look for the sign “YVR-Airport”, not “Richmond-Brighouse”.')).toBeVisible();

    const [unless, firstOff] = [isRinging(page), taken.callAt('Capstan')];
    await rideAlong(page, taken.course, { until: taken.callAt('Bridgeport').arrival, stepMs: 15_000, unless });
    await expect(ringingAlarm(page)).toBeHidden();
    await rideAlong(page, taken.course, { until: firstOff.departure, stepMs: 5_000, unless });
    const advice = `Get off at ${firstOff.stop.name}`;
    await expect(ringingAlarm(page)).toContainText(advice);
    await expect.poll(() => shownNotifications(page)).toContainEqual(expect.objectContaining({ body: advice }));
    await button(page, "I'm awake").click();
    await expect(page.getByRole('timer')).toHaveText('Wrong branch');

    await expect(page.getByText(`Another way, if you get off at ${firstOff.stop.name}`)).toBeVisible();
    await button(page, /^Take the/).click();
    const timeline = page.getByRole('list', { name: 'Your journey' });
    await expect(timeline).toContainText(/Canada Line Waterfront.*Bridgeport.*Canada Line YVR-Airport/);
  });
});

const progressActions = (page: Page) =>
  page.evaluate(async () => {
    const [shown] = await (await navigator.serviceWorker.ready).getNotifications({ tag: 'ride-progress' });
    return (shown as { actions?: { title: string }[] } | undefined)?.actions?.map(({ title }) => title);
  });

test('once the bus is due, a locked phone offers "I\'m on board", and takes the answer', async ({
  page,
  sampleUrl,
}) => {
  const { from } = await board(page, sampleUrl, { location: false });
  await passTime(page, { until: from.departure + 30_000 });
  await expect(button(page, 'Still waiting')).toBeVisible();
  const showPage = await hidePage(page);
  await expect.poll(() => progressActions(page)).toEqual(['Stop alarm', "I'm on board"]);

  await tapNotification(page, 'ride-progress', 'on-board');
  await expect.poll(() => progressActions(page)).toEqual(['Stop alarm']);
  await showPage();
  await expect(button(page, 'Which stop have you just left?')).toBeVisible();
  await expect(button(page, 'Still waiting')).toBeHidden();
});

test('with no GPS, "Still waiting" holds the alarm back, and a late "I\'m on board" asks where', async ({
  page,
  sampleUrl,
}) => {
  const { course, from, fromIndex, to } = await board(page, sampleUrl, { location: false });
  const minutesShown = async () => parseInt(await page.getByRole('timer').innerText());
  await passTime(page, { until: from.departure + 3 * MINUTE_MS, stepMs: 30_000 });
  const wakeMinute = async () => Number((await page.getByText(/Wakes you at/).innerText()).match(/:(\d\d)/)![1]);
  const before = await wakeMinute();
  await button(page, 'Still waiting').click();
  await expect.poll(wakeMinute).toBeGreaterThanOrEqual(before + 3);

  await passTime(page, { until: (await pageNow(page)) + 4 * MINUTE_MS, stepMs: 30_000 });
  await button(page, "I'm on board").click();
  await button(page, course.calls[fromIndex + 1].stop.name).click();
  await expect(page.getByText(`Next stop: ${course.calls[fromIndex + 2].stop.name}`)).toBeVisible();
  expect(await minutesShown()).toBeLessThanOrEqual((to.arrival - course.calls[fromIndex + 1].departure) / MINUTE_MS);
});

test('a rider on board with no GPS gets no countdown until they say which stop they have left', async ({
  page,
  sampleUrl,
}) => {
  const { course, fromIndex, to } = await morningRide();
  const left = course.calls[fromIndex + 1];
  await allow(page.context(), { location: false });
  await openApp(page, sampleUrl, {
    at: left.departure + 30_000,
    hash: `#/route/99?direction=${course.parts[0].directionId}`,
  });
  await button(page, to.stop.name).click();
  await button(page, 'Wake me here').click();
  await expect(page.getByRole('timer')).toHaveText('Time unknown');

  await button(page, left.stop.name).click();
  await expect(page.getByRole('timer')).toHaveText(/\d+ min/);
  const warningS = (to.arrival - (await passTime(page, { until: to.arrival, unless: isRinging(page) }))) / 1000;
  expect(warningS).toBeGreaterThan(95);
  expect(warningS).toBeLessThan(480);
});
