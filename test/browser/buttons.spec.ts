import type { Page } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import { board, tapNotification } from './support/boarding.ts';
import {
  button,
  DESTINATION,
  link,
  openApp,
  openMore,
  ringingAlarm,
  searchField,
  setAlarm,
  tapInMore,
  title,
} from './support/journey.ts';
import { devices, isSounding, shownNotifications } from './support/phone.ts';
import { expect, test } from './support/site.ts';
import { townFeed } from './support/storage.ts';

async function addCanadaLine(page: Page) {
  await tapInMore(page, 'Then another bus');
  await link(page, /^Canada Line Waterfront/).click();
  await button(page, /^Waterfront/).click();
  await expect(page.getByRole('list', { name: 'Your journey' })).toContainText(/Canada Line.*Waterfront/);
}

test('the main button silences the alarm, and a rider who dozes off is woken again', async ({ page, sampleUrl }) => {
  const ride = await board(page, sampleUrl);
  await ride.rideUntil(0);
  await expect(button(page, 'Stop alarm')).toHaveAccessibleDescription(/Ends the whole ride/);
  await ringingAlarm(page).locator('.primary').click();
  await expect.poll(() => isSounding(page)).toBe(false);
  expect(await ride.rideUntil(0)).toBeLessThan(ride.to.arrival);
  await expect(ringingAlarm(page)).toContainText('Your stop is next');

  await expect.poll(() => shownNotifications(page)).toContainEqual(expect.objectContaining({ silent: false }));
  const { tag } = (await shownNotifications(page)).find(({ silent }) => !silent)!;
  await tapNotification(page, tag, 'awake');
  await expect(ringingAlarm(page)).toBeHidden();
  await expect(page.getByRole('timer')).toBeVisible();
});

test('"Stop alarm" and "Reset" are apart, and each can be undone', async ({ page, sampleUrl }) => {
  const ride = await board(page, sampleUrl);
  await expect(button(page, 'Reset')).toBeHidden();
  await button(page, 'Stop alarm').click();
  await expect(title(page)).toHaveText('Alarm off');
  await button(page, 'Undo').click();

  await tapInMore(page, 'Reset');
  await expect(searchField(page)).toBeVisible();
  await expect(page.locator('.toast')).toContainText(`Your alarm for ${ride.to.stop.name} is off.`);
  await button(page, 'Undo').click();
  await expect(page.getByRole('timer')).toBeVisible();
  expect(await ride.rideUntil(0)).toBeLessThan(ride.to.arrival - 60_000);
  await expect.poll(() => isSounding(page)).toBe(true);

  await button(page, 'Stop alarm').click();
  await expect(button(page, 'Undo')).toBeVisible();
  await page.clock.fastForward(31_000);
  await expect(button(page, 'Undo')).toBeHidden();
});

test('at a change "Stop alarm" says that it keeps the next leg, and can be undone', async ({ page, sampleUrl }) => {
  const ride = await board(page, sampleUrl);
  await addCanadaLine(page);
  await ride.rideUntil(0);
  await expect(button(page, 'Stop alarm')).toHaveAccessibleDescription('The alarm for your next train stays set.');
  await button(page, 'Stop alarm').click();
  await expect(page.getByText('The next one starts when you get off.')).toBeVisible();
  await expect(page.locator('.toast')).toContainText('The next one is set.');
  await button(page, 'Undo').click();
  await expect(page.locator('h1')).toContainText(DESTINATION);
  await expect(page.getByText('The next one starts when you get off.')).toBeHidden();
});

test('a recent trip that replaces a ride says so, and can be undone', async ({ page, sampleUrl }) => {
  await openApp(page, sampleUrl);
  await setAlarm(page);
  await page.goto(`${sampleUrl}#/`);
  await setAlarm(page, 'UBC Exchange');
  await expect(page.locator('.toast')).toContainText(/This replaced your alarm for .*City Hall/);
  await page.goto(`${sampleUrl}#/`);
  await button(page, DESTINATION).first().click();
  await expect(title(page)).toContainText(DESTINATION);
  await expect(page.locator('.toast')).toContainText(/This replaced your alarm for .*UBC Exchange/);
  await button(page, 'Undo').click();
  await expect(title(page)).toContainText('UBC Exchange');
});

test('the first ride says that music stops, and offers to keep it', async ({ page, sampleUrl }) => {
  await board(page, sampleUrl);
  await expect(page.getByText('Your music stops')).toBeVisible();
  await expect.poll(() => devices(page)).toMatchObject({ isHumPlaying: true });
  await page.getByRole('switch', { name: 'Keep my music playing' }).check();
  await expect(page.getByText('Your music can play')).toBeVisible();
  await expect.poll(() => devices(page)).toMatchObject({ isHumPlaying: false, openAudioContexts: 1 });
});

test('with another city open, a ride keeps its times and offers nothing from that timetable', async ({
  page,
  sampleUrl,
}) => {
  await board(page, sampleUrl);
  const tables = Object.entries(townFeed()).map(
    ([name, text]) => [name, strToU8(text.replace('America/Vancouver', 'Europe/Paris'))] as const,
  );
  const buffer = Buffer.from(zipSync(Object.fromEntries(tables)));
  await page.goto(`${sampleUrl}#/cities`);
  await page.locator('input[type=file]').setInputFiles({ name: 'gtfs.zip', mimeType: 'application/zip', buffer });
  await expect(button(page, /^Harbour Transit.*In use/)).toBeVisible();

  await page.goto(`${sampleUrl}#/ride`);
  await expect(page.getByText(/Arrives 8:\d\d/)).toBeVisible();
  await expect(page.getByText(/Wakes you at 8:\d\d/)).toBeVisible();
  const panel = await openMore(page);
  await expect(panel).toContainText(/open .*Vancouver.* again/);
  await expect(panel).not.toContainText(/Then another bus|Save trip|Share|Trip back/);
  await button(page, 'Get off somewhere else').click();
  await expect(button(page, DESTINATION)).toContainText(/8:\d\d/);
});
