import { board, coverageLine, storedRideKeys } from './support/boarding.ts';
import { test } from './support/host.ts';
import { DESTINATION, title } from './support/journey.ts';
import { expect } from './support/site.ts';

test('with a script evicted and no network, it warns at once and resumes later', async ({
  page,
  sampleUrl,
  hostOf,
}) => {
  const host = await hostOf(sampleUrl);
  await board(page, host.url);
  await expect(coverageLine(page)).toContainText('You are covered');
  await page.evaluate(async () => {
    const cache = await caches.open((await caches.keys())[0]);
    const alarmCode = (await cache.keys()).find(({ url }) => /assets\/screens-.*\.js$/.test(url));
    await cache.delete(alarmCode!);
  });
  await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
  host.isDown = true;
  await page.goto('about:blank');
  await page.goto(host.url);
  await expect(page.getByText('Your alarm is off: part of the app is missing')).toBeVisible();
  host.isDown = false;
  await expect(page.locator('.ride-bar')).toContainText(DESTINATION);
});

test('a ride outlives the deletion of its database', async ({ page, sampleUrl }) => {
  await board(page, sampleUrl);
  await expect(coverageLine(page)).toContainText('You are covered');
  await (
    await page.context().newCDPSession(page)
  ).send('Storage.clearDataForOrigin', {
    origin: new URL(sampleUrl).origin,
    storageTypes: 'indexeddb',
  });
  await expect
    .poll(async () => {
      await page.clock.fastForward(16_000);
      return storedRideKeys(page);
    })
    .toContain('ride:plan');
  await page.reload();
  await expect(title(page)).toContainText(DESTINATION);
});

test('the checklist says when the ride cannot be saved', async ({ page, sampleUrl }) => {
  await board(page, sampleUrl);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await page.clock.fastForward(16_000);
  await expect(coverageLine(page)).toContainText('This ride is not saved');
});
