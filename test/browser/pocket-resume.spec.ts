import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { board, expectAllReleased, storedRideKeys } from './support/boarding.ts';
import { button, DESTINATION, ringingAlarm, title } from './support/journey.ts';
import { devices, hidePage, isSounding, moveGps, pageNow, shownNotifications } from './support/phone.ts';
import { expect, test } from './support/site.ts';

test('a ride goes on after a reload, and its saved record replays to the same alarms', async ({ page, sampleUrl }) => {
  const ride = await board(page, sampleUrl);
  await ride.rideUntil(400);
  await page.reload();
  await expect(title(page)).toContainText(DESTINATION);
  await expect(ringingAlarm(page)).toBeHidden();
  await page.getByRole('timer').click();
  await expect.poll(async () => (await devices(page)).isHumPlaying).toBe(true);

  const wokeAt = await ride.rideUntil(0);
  expect(ride.to.arrival - wokeAt).toBeGreaterThan(95_000);
  expect(ride.to.arrival - wokeAt).toBeLessThan(200_000);
  await expect.poll(() => isSounding(page)).toBe(true);
  await button(page, "I'm awake").click();
  await expect.poll(() => isSounding(page)).toBe(false);
  expect(await ride.rideUntil(0)).toBeLessThan(ride.to.arrival);
  await expect(ringingAlarm(page)).toContainText('Your stop is next');
  await expect.poll(() => isSounding(page)).toBe(true);
  await button(page, 'Stop alarm').click();
  await expectAllReleased(page);

  // An update is applied by a reload just after a ride.
  await page.reload();
  const downloading = page.waitForEvent('download');
  await button(page, /Save this ride/).click();
  const cli = [
    '--import',
    'tsx',
    'scripts/cli/main.ts',
    'replay',
    'sample',
    await (await downloading).path(),
    '--json',
  ];
  const { wake } = JSON.parse((await promisify(execFile)(process.execPath, cli)).stdout);
  expect(wake).toBeLessThanOrEqual(wokeAt + 2_000);
  expect(wake).toBeGreaterThan(wokeAt - 25_000);

  await page.clock.fastForward('31:00');
  await expect(button(page, /Save this ride/)).toBeHidden();
  expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.toContain('accuracyM');
});

test('a tap anywhere starts a hum that was refused, though the rest of the sound was allowed', async ({
  page,
  sampleUrl,
}) => {
  await board(page, sampleUrl);
  await page.addInitScript(() => {
    const play = Reflect.get(HTMLMediaElement.prototype, 'play');
    let isTapped = false;
    addEventListener('pointerdown', () => (isTapped = true), { capture: true });
    HTMLMediaElement.prototype.play = function () {
      return isTapped ? play.call(this) : Promise.reject(new DOMException('No tap yet', 'NotAllowedError'));
    };
  });
  await page.reload();
  await expect(button(page, 'Turn sound on')).toBeVisible();
  await expect.poll(async () => (await devices(page)).loudness).toBeGreaterThan(0);

  await page.getByRole('timer').click();
  await expect.poll(async () => (await devices(page)).isHumPlaying).toBe(true);
  await expect(button(page, 'Turn sound on')).toBeHidden();
});

test('a rider who leaves the app is warned, and on coming back late is woken at once', async ({
  page,
  context,
  sampleUrl,
}) => {
  const ride = await board(page, sampleUrl);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await moveGps(page, null);
  await page.close();
  const [worker] = context.serviceWorkers();
  await expect
    .poll(() => worker.evaluate('registration.getNotifications().then((all) => all.map(({ title }) => title))'))
    .toEqual(['Your alarm is off']);

  await context.clock.setSystemTime(ride.to.arrival - 60_000);
  const reopened = await context.newPage();
  await reopened.goto(sampleUrl);
  await expect(ringingAlarm(reopened)).toContainText(DESTINATION);
  await ringingAlarm(reopened).getByRole('heading').click();
  await expect.poll(() => isSounding(reopened)).toBe(true);
  await expect.poll(async () => (await shownNotifications(reopened)).map(({ tag }) => tag)).toEqual(['ride-alarm']);
});

test('of two tabs one rings, and the other lends it GPS and can stop it', async ({ page, context, sampleUrl }) => {
  const ride = await board(page, sampleUrl);
  await hidePage(page);
  const second = await context.newPage();
  await second.goto(`${sampleUrl}#/ride`);
  await expect(second.getByText('Another tab is following this ride')).toBeVisible();
  await ride.rideUntil(400, second);
  await expect(second.locator('.evidence')).toHaveText('GPS');

  await context.clock.fastForward(ride.to.arrival - 90_000 - (await pageNow(page)));
  await expect(ringingAlarm(second)).toBeVisible();
  await expect.poll(() => isSounding(page)).toBe(true);
  expect((await devices(second)).openAudioContexts).toBe(0);
  await button(second, 'Stop alarm').click();
  await expectAllReleased(page);
  await expectAllReleased(second);
});

test('a ride passes to the tab that asks for it, and back when that one closes', async ({
  page,
  context,
  sampleUrl,
}) => {
  const ride = await board(page, sampleUrl);
  const second = await context.newPage();
  await second.goto(`${sampleUrl}#/ride`);
  await button(second, 'Use this tab').click();
  await expect(page.getByText('Another tab is following this ride')).toBeVisible();
  expect([(await devices(page)).isHumPlaying, (await devices(second)).isHumPlaying]).toEqual([false, true]);

  await second.close();
  await expect(page.getByText('Another tab is following this ride')).toBeHidden();
  expect(await storedRideKeys(page)).toContain('ride');
  await page.clock.fastForward(ride.to.arrival - 90_000 - (await pageNow(page)));
  await expect(ringingAlarm(page)).toBeVisible();
  await expect.poll(() => isSounding(page)).toBe(true);
});
