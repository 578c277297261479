import { expect, type Page } from '@playwright/test';
import type { Timetable } from '../../../gtfs/query/types.ts';
import { loadFeed } from '../../../scripts/cli/feed/load.ts';

/** 08:07 in Vancouver on Wednesday 2026-03-18, two minutes before a 99 leaves stop 50913. */
export const MORNING = Date.parse('2026-03-18T08:07:00-07:00');
const START_CODE = '50913';
export const DESTINATION = 'Broadway-City Hall Station';

export const searchField = (page: Page) => page.getByRole('searchbox');
export const ringingAlarm = (page: Page) => page.getByRole('alertdialog');
export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name });
export const link = (page: Page, name: string | RegExp) => page.getByRole('link', { name });
export const title = (page: Page) => page.getByRole('heading', { level: 1 });

/** Opens the app with the clock running on from `at`, and on home waits for its timetable. */
export async function openApp(page: Page, url: string, { at = MORNING, hash = '' } = {}) {
  await page.clock.install({ time: at });
  await page.goto(url + hash);
  if (!hash) await expect(page.getByRole('heading', { level: 2 }).first()).toBeVisible();
}

export async function openStop(page: Page, text = START_CODE) {
  await searchField(page).fill(text);
  await link(page, text).first().click();
}

/** From home to the ride screen, on the first 99 from 50913 to Broadway-City Hall Station. */
export async function setAlarm(page: Page, destination = DESTINATION) {
  await openStop(page);
  await link(page, /^99 /).first().click();
  await button(page, destination).click();
  await expect(page.getByRole('timer')).toBeVisible();
}

/** Opens the panel that holds a ride's secondary actions, and gives it. */
export async function openMore(page: Page, name = 'More') {
  await page.getByRole('button', { name, exact: true }).click();
  return page.getByRole('dialog', { name });
}

export async function tapInMore(page: Page, name: string) {
  const panel = await openMore(page);
  await panel.getByRole('button', { name }).or(panel.getByRole('link', { name })).click();
}

export async function tabTo(page: Page, name: RegExp) {
  for (let presses = 0; presses < 40; presses++) {
    await page.keyboard.press('Tab');
    const label = await page.evaluate(() => document.activeElement!.ariaLabel ?? document.activeElement!.textContent);
    if (name.test(label)) return;
  }
  throw new Error(`Tab never reached ${name}`);
}

const timetables = new Map<string, Promise<Timetable>>();

export function timetableOf(feed = 'sample') {
  if (!timetables.has(feed))
    timetables.set(
      feed,
      loadFeed(feed).then(({ timetable }) => timetable),
    );
  return timetables.get(feed)!;
}

/** The ride that `setAlarm` sets at `MORNING`, for moving the GPS along. */
export async function morningRide(feed = 'sample') {
  const timetable = await timetableOf(feed);
  const [stop] = timetable.stopsWithCode(START_CODE);
  const departures = timetable.nextDepartures({ stopId: stop.id, from: MORNING, limit: 20 });
  const { trip, callIndex: fromIndex } = departures.find(({ route }) => route.name === '99')!;
  const course = timetable.course(trip)!;
  const toIndex = course.calls.findIndex((call) => call.stop.name.includes(DESTINATION));
  return { trip, course, fromIndex, toIndex, from: course.calls[fromIndex], to: course.calls[toIndex] };
}
