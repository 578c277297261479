import {
  board,
  coverageLine,
  expectAllReleased,
  isRinging,
  storedRideKeys,
  tapNotification,
} from './support/boarding.ts';
import { button, openApp, ringingAlarm, tapInMore } from './support/journey.ts';
import { devices, hidePage, isSounding, pageNow, passTime, shownNotifications, watchDevices } from './support/phone.ts';
import { expect, test } from './support/site.ts';

test('a hidden page shows its progress, rings in time, and is stopped from the notification', async ({
  page,
  sampleUrl,
}) => {
  const ride = await board(page, sampleUrl);
  await ride.rideUntil(420);
  await expect(coverageLine(page)).toContainText('You are covered');
  expect(await devices(page)).toMatchObject({ isHumPlaying: true, gpsWatches: 1, wakeLocks: 1 });
  expect(await shownNotifications(page)).toEqual([]);

  await hidePage(page);
  const progress = {
    tag: 'ride-progress',
    title: `To ${ride.to.stop.name}`,
    body: expect.stringMatching(/8:\d\d/),
    silent: true,
  };
  await expect.poll(() => shownNotifications(page)).toEqual([progress]);
  expect((await devices(page)).mediaCard).toBe(progress.title);
  expect(await isSounding(page)).toBe(false);

  const warningS = await ride.waitForAlarm();
  expect(warningS).toBeGreaterThan(95);
  expect(warningS).toBeLessThan(330);
  await expect.poll(() => isSounding(page)).toBe(true);
  const { loudness } = await devices(page);
  expect(loudness).toBeLessThan(0.5);
  await expect.poll(async () => (await devices(page)).loudness).toBeGreaterThan(Math.max(0.14, loudness));

  // The estimate moves on, and the alarm is not overwritten by it.
  await passTime(page, { until: ride.to.arrival + 120_000, stepMs: 60_000 });
  const alarm = { tag: 'ride-alarm', title: 'Your stop is coming up', body: ride.to.stop.name, silent: false };
  await expect.poll(() => shownNotifications(page)).toEqual([alarm]);
  expect(await isSounding(page)).toBe(true);

  await tapNotification(page, 'ride-alarm', 'stop-alarm');
  await expectAllReleased(page);
  await expect.poll(() => shownNotifications(page)).toEqual([]);
});

test('in pocket mode the countdown follows the GPS, and the alarm rings on time', async ({ page, sampleUrl }) => {
  const ride = await board(page, sampleUrl);
  await button(page, 'Pocket mode').click();
  await ride.rideUntil(300);
  await expect(page.getByRole('dialog').locator('.countdown')).toHaveText(/^[3-5] min/);

  const warningS = (ride.to.arrival - (await ride.rideUntil(0))) / 1000;
  expect(warningS).toBeGreaterThan(95);
  expect(warningS).toBeLessThan(200);
  await expect.poll(() => isSounding(page)).toBe(true);
});

test('with location refused it says so, and the timetable rings in time', async ({ page, sampleUrl }) => {
  const ride = await board(page, sampleUrl, { location: false, settings: { keepMusic: true } });
  await expect(coverageLine(page)).toContainText('Location is blocked');
  // "Keep my music playing": the hum is mixed in, and is not media.
  await expect.poll(async () => (await devices(page)).loudness).toBeCloseTo(0.003, 3);
  expect((await devices(page)).isHumPlaying).toBe(false);

  const warningS = await ride.waitForAlarm();
  expect(warningS).toBeGreaterThan(95);
  expect(warningS).toBeLessThan(480);
  await expect.poll(() => isSounding(page)).toBe(true);
  await button(page, "I'm awake").click();
  await expect
    .poll(() => devices(page))
    .toMatchObject({ isHumPlaying: false, isVibrating: false, openAudioContexts: 1 });
  await tapInMore(page, 'Reset');
  await expectAllReleased(page);
});

test('with notifications refused, and storage, vibration and the wake lock broken, it still rings', async ({
  page,
  sampleUrl,
}) => {
  await page.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (String(key).startsWith('ride')) throw new DOMException('Full', 'QuotaExceededError');
      return put.call(this, value, key);
    };
    navigator.wakeLock.request = () => new Promise(() => undefined);
    navigator.vibrate = () => {
      throw new Error('No motor');
    };
  });
  const ride = await board(page, sampleUrl, { notifications: false, settings: { vibrateOnly: true } });
  await expect(coverageLine(page)).toContainText(/Notifications are (blocked|not allowed)/);
  const warningS = (ride.to.arrival - (await ride.rideUntil(0))) / 1000;
  expect(warningS).toBeGreaterThan(95);
  expect(warningS).toBeLessThan(200);
  await expect.poll(() => isSounding(page)).toBe(true);
  expect(await storedRideKeys(page)).toEqual([]);
  await button(page, 'Stop alarm').click();
  await expectAllReleased(page);
});

test('a hum that is paused, or an audio clock that stands still, is reported and mended', async ({
  page,
  sampleUrl,
}) => {
  await board(page, sampleUrl);
  await page.evaluate(() => (location.hash = '#/settings'));
  const showPage = await hidePage(page);
  await expect.poll(async () => (await devices(page)).wakeLocks).toBe(0);
  // With the clock stopped there is no tick to wait for, as in a page about to be frozen.
  await page.clock.pauseAt((await pageNow(page)) + 5_000);
  await page.evaluate(() => window.phone.pauseMedia());
  const warning = expect.objectContaining({ title: 'Your alarm may not ring', silent: false });
  await expect.poll(() => shownNotifications(page)).toContainEqual(warning);
  await page.clock.resume();

  await tapNotification(page, 'ride-warning');
  await showPage();
  await expect(coverageLine(page)).toContainText('Sound was interrupted');
  await button(page, 'Turn sound on').click();
  await expect.poll(() => devices(page)).toMatchObject({ isHumPlaying: true, wakeLocks: 1 });
  await expect.poll(() => shownNotifications(page)).toEqual([]);

  await page.evaluate(() => window.phone.stopAudioClock());
  await page.clock.runFor(6_000);
  await expect(coverageLine(page)).toContainText('Sound has stopped');
  await button(page, 'Turn sound on').click();
  await expect(coverageLine(page)).not.toContainText('Sound');
  await expect.poll(() => devices(page)).toMatchObject({ isHumPlaying: true, openAudioContexts: 1 });
});

test('vibrate-only is silent in the hand, and sounds once the page is hidden', async ({ page, sampleUrl }) => {
  const ride = await board(page, sampleUrl, { settings: { vibrateOnly: true } });
  await page.clock.fastForward(ride.to.arrival - 90_000 - (await pageNow(page)));
  await expect(ringingAlarm(page)).toBeVisible();
  await expect.poll(async () => (await shownNotifications(page)).length).toBe(1);
  expect(await devices(page)).toMatchObject({ isVibrating: true, loudness: 0 });
  await hidePage(page);
  await expect.poll(() => isSounding(page)).toBe(true);
});

test("when the page's timers stop, the alarm rings from the audio clock", async ({ page, sampleUrl }) => {
  await page.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (whenS = 0) {
      document.documentElement.dataset.ringsInS = String(whenS - this.context.currentTime);
      start.call(this, whenS);
    };
  });
  await board(page, sampleUrl, { location: false });
  const ringsInS = async () => Number(await page.locator('html').getAttribute('data-rings-in-s'));
  await page.clock.pauseAt((await pageNow(page)) + 10_000);
  // It is set 5 s after the tracker's own time, and moved with it: stop the clock just short of that.
  for (let leftS = await ringsInS(); leftS > 8; leftS = await ringsInS()) {
    await page.clock.fastForward(Math.round(Math.max(2, (leftS - 6) * 0.7) * 1000));
  }
  expect(await isSounding(page)).toBe(false);
  await expect.poll(() => isSounding(page), { intervals: [250] }).toBe(true);
  await expect(ringingAlarm(page)).toBeHidden();
});

test('"Try a ride" rings within 35 s in the dead of night, asks for nothing, and is never resumed', async ({
  page,
  context,
  sampleUrl,
}) => {
  await watchDevices(context);
  await openApp(page, sampleUrl, { at: Date.parse('2026-03-18T03:10:00-07:00') });
  await button(page, 'Try a ride').click();
  await expect(page.getByRole('timer')).toBeVisible();
  const startedAt = await pageNow(page);
  const rangAt = await passTime(page, { until: startedAt + 35_000, stepMs: 2_000, unless: isRinging(page) });
  expect(rangAt - startedAt).toBeGreaterThan(12_000);
  await expect(ringingAlarm(page)).toContainText('Your stop is coming up');
  expect(rangAt - startedAt).toBeLessThan(35_000);
  await expect.poll(() => isSounding(page)).toBe(true);
  expect([(await devices(page)).gpsWatches, await storedRideKeys(page)]).toEqual([0, []]);
  await button(page, 'Stop alarm').click();
  await expectAllReleased(page);
});
