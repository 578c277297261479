import { writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { paletteFor } from '../../src/map/palette.ts';
import { test } from './support/host.ts';
import { button, morningRide, openApp, searchField, setAlarm, timetableOf, title } from './support/journey.ts';
import { allow, moveGps } from './support/phone.ts';
import { floodedWorld } from './support/pmtiles.ts';
import { expect, WITH_MAP } from './support/site.ts';
import { openStored } from './support/storage.ts';

const map = (page: Page) => page.locator('.map-canvas');

/** The search field and the sample's banner lie over the map's top. */
const COVERED_PX = 100;

/** The share of the uncovered map that is drawn in this colour. */
async function shareOf(page: Page, color: string) {
  const box = (await map(page).boundingBox())!;
  const picture = await page.screenshot({ clip: { ...box, y: box.y + COVERED_PX, height: box.height - COVERED_PX } });
  return page.evaluate(
    async ({ base64, wanted }) => {
      const bitmap = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
      const canvas = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d')!;
      canvas.drawImage(bitmap, 0, 0);
      const { data } = canvas.getImageData(0, 0, bitmap.width, bitmap.height);
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        if (wanted.every((channel, index) => Math.abs(data[at + index] - channel) < 4)) count++;
      }
      return count / (data.length / 4);
    },
    { base64: picture.toString('base64'), wanted: [...Buffer.from(color.slice(1), 'hex')] },
  );
}

async function expectNetwork(page: Page) {
  const [canadaLine] = (await timetableOf()).searchRoutes('Canada Line');
  await expect.poll(() => shareOf(page, canadaLine.color!)).toBeGreaterThan(0.001);
}

test.use({ reducedMotion: 'reduce' });

test(
  'the timetable alone draws routes in their colours, and a stop on the map can be tapped',
  WITH_MAP,
  async ({ page, context, sampleUrl }) => {
    await openApp(page, sampleUrl);
    await expect(page.getByText('Sleep on the bus')).toBeAttached();
    await expectNetwork(page);
    await expect(page.getByText('Sleep on the bus')).toBeHidden();

    const { course } = await morningRide();
    const { stop } = course.calls[1];
    await allow(context);
    await moveGps(page, stop);
    await page.reload();
    await expect(async () => {
      const { x, y, width, height } = (await page.locator('.map-rider').boundingBox())!;
      await page.touchscreen.tap(x + width / 2, y + height / 2);
      await expect(title(page)).toHaveText(stop.name, { timeout: 2000 });
    }).toPass({ timeout: 20_000 });
    await expect(page.locator('.map-stop')).toBeInViewport();
  },
);

test(
  'a basemap is read by range, and once saved it shows offline, light and dark',
  WITH_MAP,
  async ({ page, serve }) => {
    const file = test.info().outputPath('streets.pmtiles');
    writeFileSync(file, floodedWorld());
    const site = await serve({ args: ['--basemap', file] });
    const firstRead = page.waitForResponse(/\.pmtiles$/);
    await openStored(page, site.url);
    expect((await firstRead).status()).toBe(206);
    await expect.poll(() => shareOf(page, paletteFor(false).water)).toBeGreaterThan(0.6);

    await page.goto(`${site.url}#/settings`);
    await button(page, /^Save the map \d.*B/).click();
    await expect(page.getByText('The map is saved')).toBeVisible();
    await site.stop();
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.goto('about:blank');
    await page.goto(site.url);
    await expect.poll(() => shareOf(page, paletteFor(true).water)).toBeGreaterThan(0.6);
  },
);

test(
  'a hosted style is named in About, falls back when its host fails, and can be turned off',
  WITH_MAP,
  async ({ page, serve, listen }) => {
    let [isDown, requestCount] = [false, 0];
    const host = await listen((_, response) => {
      requestCount++;
      if (isDown) return response.destroy();
      const layers = [{ id: 'paper', type: 'background', paint: { 'background-color': '#e0e0e0' } }];
      response.setHeader('Access-Control-Allow-Origin', '*');
      response.end(JSON.stringify({ version: 8, sources: {}, layers }));
    });
    const site = await serve({ args: ['--map-style', `${host}/style.json`] });
    await page.goto(site.url);
    await expect.poll(() => shareOf(page, '#e0e0e0')).toBeGreaterThan(0.6);
    await page.goto(`${site.url}#/about`);
    await expect(page.getByText(/comes from 127\.0\.0\.1.*sees which area you view/)).toBeVisible();

    isDown = true;
    await page.goto(`${site.url}#/`);
    await page.reload();
    await expectNetwork(page);
    await expect(map(page)).toHaveAttribute('data-ground', 'coast');

    await page.goto(`${site.url}#/settings`);
    await page.getByRole('switch', { name: 'Online street map' }).click();
    [isDown, requestCount] = [false, 0];
    await page.goto(`${site.url}#/`);
    await page.reload();
    await expectNetwork(page);
    expect(requestCount).toBe(0);
  },
);

test(
  'the map is not drawn while a page covers it, and catches up afterwards',
  WITH_MAP,
  async ({ page, sampleUrl }) => {
    await page.addInitScript(() => {
      const { clear } = WebGL2RenderingContext.prototype;
      let count = 0;
      WebGL2RenderingContext.prototype.clear = function (mask) {
        document.body.dataset.frames = String(++count);
        clear.call(this, mask);
      };
    });
    const frameCount = async () => Number(await page.locator('body').getAttribute('data-frames'));
    await openApp(page, sampleUrl);
    await expectNetwork(page);

    await searchField(page).click();
    await page.waitForTimeout(500);
    const covered = await frameCount();
    expect(covered).toBeGreaterThan(0);
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.waitForTimeout(1000);
    expect(await frameCount()).toBe(covered);

    // A wide window has room for the map beside the page.
    await page.setViewportSize({ width: 900, height: 500 });
    await expect.poll(() => shareOf(page, paletteFor(true).land)).toBeGreaterThan(0.3);
  },
);

test('without WebGL it says so, and an alarm can still be set', async ({ page, sampleUrl }) => {
  await openApp(page, sampleUrl);
  await expect(page.getByText('The map cannot be drawn here.')).toBeVisible();
  await setAlarm(page);
});
