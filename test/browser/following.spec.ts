// A journey of several legs that does not keep to time.
import type { Page, TestInfo } from '@playwright/test';
import { MINUTE_MS } from '../../gtfs/clock.ts';
import { hasShared } from '../support/shared.ts';
import { translinkTimetable } from '../support/translink.ts';
import { isRinging } from './support/boarding.ts';
import { button, MORNING, morningRide, openApp, ringingAlarm, timetableOf, title } from './support/journey.ts';
import { allow, moveGps, rideAlong } from './support/phone.ts';
import { expect, test } from './support/site.ts';

const LATE_MS = 9 * MINUTE_MS;

async function photograph(page: Page, info: TestInfo, name: string) {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({ path: info.outputPath(`${name}-${colorScheme}.png`) });
  }
}

test('a rider whose 99 runs late is warned of the missed 10, takes the way offered, and is woken for it', async ({
  page,
  serve,
}, info) => {
  test.skip(!hasShared, 'needs TYT_SHARED');
  test.slow();
  const feed = await translinkTimetable();
  const [timetable, { trip, course, fromIndex, from }] = [await timetableOf(feed), await morningRide(feed)];
  const change = course.calls.find(({ stop }, index) => index > fromIndex && stop.name.includes('Granville'))!;
  const ten = timetable
    .nearby(change.stop, { radiusM: 300, limit: 20 })
    .flatMap(({ id }) =>
      timetable.departures({ stopId: id, from: MORNING + 25 * MINUTE_MS, until: MORNING + 26 * MINUTE_MS }),
    )
    .find(({ route, headsign }) => route.name === '10' && !/Downtown|Waterfront|Davie/.test(headsign))!;
  const end = timetable.course(ten.trip)!.calls.find(({ stop }) => /\b41(st)? Ave/.test(stop.name))!.stop;

  const site = await serve({ feed });
  await allow(page.context());
  await moveGps(page, from.stop);
  await openApp(page, site.url);
  await expect(page.getByText('Ready offline')).toBeVisible({ timeout: 60_000 });
  await site.stop();
  await page.goto(`${site.url}#/trip/${trip.tripId}/${trip.date}?from=${fromIndex}`);
  await button(page, change.stop.name).click();
  await expect(page.getByText(/^99 leaves in [12] min/)).toBeVisible();
  await page.goto(`${site.url}#/trip/${ten.trip.tripId}/${ten.trip.date}?from=${ten.callIndex}&then=1`);
  await button(page, end.name).click();
  await expect(page.getByRole('list', { name: 'Your journey' })).toContainText(/8:09.*99.*8:32.*10/);
  await expect(page.getByText(/You'll miss/)).toBeHidden();
  await photograph(page, info, 'waiting');

  const late = { fromIndex, delayMs: LATE_MS, stepMs: 30_000, unless: isRinging(page) };
  await rideAlong(page, course, { ...late, until: change.arrival + LATE_MS - 8 * MINUTE_MS });
  await expect(page.getByText(/You'll miss the 8:32/)).toBeVisible();
  await expect(button(page, /^Take the/)).toBeVisible();
  await photograph(page, info, 'missed');

  const offered = /\d+:\d\d/.exec(await button(page, /^Take the/).innerText())![0];
  await button(page, /^Take the/).click();
  await expect(page.getByText(/You'll miss/)).toBeHidden();
  const departure = Date.parse(`2026-03-18T${offered.padStart(5, '0')}:00-07:00`);
  expect(departure).toBeGreaterThan(change.arrival + LATE_MS);

  await rideAlong(page, course, { ...late, until: change.arrival + LATE_MS });
  await expect(ringingAlarm(page)).toContainText(new RegExp(`Then .* at ${offered}.*, from .*Granville`));
  await photograph(page, info, 'ringing');
  await button(page, 'Stop alarm').click();
  await expect(title(page)).toContainText(change.stop.name);
  await rideAlong(page, course, { ...late, stepMs: 15_000, until: change.arrival + LATE_MS + 15_000 });
  await expect(title(page)).toContainText(end.name);

  const next = timetable
    .nearby(change.stop, { radiusM: 300, limit: 20 })
    .flatMap(({ id }) => timetable.connections({ fromStopId: id, toStopId: end.id, from: departure, limit: 1 }))
    .find((one) => one.departure.scheduled < departure + MINUTE_MS)!;
  const onward = { fromIndex: next.departure.callIndex, stepMs: 30_000, unless: isRinging(page) };
  const rangAt = await rideAlong(page, timetable.course(next.departure.trip)!, { ...onward, until: next.arrival });
  await expect(ringingAlarm(page)).toContainText(end.name);
  expect((next.arrival - rangAt) / 1000).toBeGreaterThan(85);
  expect((next.arrival - rangAt) / 1000).toBeLessThan(300);
});
